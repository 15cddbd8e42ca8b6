package statute

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/version"
)

const articles, amendingActs, clausesEach = 1000, 100, 5

func generatedCode() string {
	var code strings.Builder
	code.WriteString("LEGGE 1 marzo 2001, n. 9101\nCodice di prova.\n")
	for n := 1; n <= articles; n++ {
		if n%20 == 1 {
			fmt.Fprintf(&code, "Capo %d\nDisposizioni del gruppo %[1]d\n", n/20+1)
		}
		fmt.Fprintf(&code, `Art. %d
(Domanda di tipo %[1]d)
1. La domanda è presentata all'ufficio competente entro trenta giorni dalla comunicazione. L'ufficio ne dà ricevuta.
2. Alla domanda sono allegati:
a) i documenti indicati nell'articolo %d;
b) la prova del pagamento dei diritti.
3. Contro il rifiuto è ammesso ricorso al tribunale del luogo in cui il richiedente ha la residenza o la sede.
`, n, n%articles+1)
	}
	return code.String()
}

func generatedAmendments() (acts []string) {
	formulas := [clausesEach]string{
		"All'articolo %d, comma 1, %s, le parole: «trenta giorni» sono sostituite dalle seguenti: «sessanta giorni».",
		"All'articolo %d %s, il comma 3 è sostituito dal seguente: «3. Il rifiuto è motivato.».",
		"Dopo l'articolo %d %s, è inserito il seguente: «Art. %[1]d-bis (Proroga). - 1. Il termine è prorogabile.».",
		"All'articolo %d, comma 2, %s, la lettera b) è abrogata.",
		"All'articolo %d, comma 1, %s, è aggiunto, in fine, il seguente periodo: «La ricevuta è gratuita.».",
	}
	for i := range amendingActs {
		text := fmt.Sprintf("LEGGE %d maggio %d, n. %d\nModifiche.\nArt. 1\n", 1+i%10, 2002+i/10, 9200+i)
		for j, formula := range formulas {
			text += fmt.Sprintf("%d. ", j+1) +
				fmt.Sprintf(formula, 2*(i*clausesEach+j)+1, "della legge 1 marzo 2001, n. 9101") + "\n"
		}
		acts = append(acts, text)
	}
	return acts
}

// BenchmarkVersionAgainstImport fails unless a version of a large code, read from the store with all its
// amendments, takes less time than importing the code. The search index is no part of that import.
func BenchmarkVersionAgainstImport(b *testing.B) {
	f, code := newFixture(b), generatedCode()
	f.add(Options{}, generatedAmendments()...)
	var importing, composing time.Duration
	for b.Loop() {
		start := time.Now()
		f.add(Options{}, code)
		imported := time.Now()
		v, err := f.Version(b.Context(), parksID, version.Options{At: "2020-01-01"})
		importing, composing = importing+imported.Sub(start), composing+time.Since(imported)
		if f.must(err); len(v.Applied) != amendingActs*clausesEach {
			b.Fatalf("%d amendments were applied: %v", len(v.Applied), v.Problems)
		}
		f.must(Remove(b.Context(), f.in, parksID, ""))
	}
	b.ReportMetric(importing.Seconds()*1000/float64(b.N), "ms/import")
	b.ReportMetric(composing.Seconds()*1000/float64(b.N), "ms/version")
	if b.ReportMetric(composing.Seconds()/importing.Seconds(), "version/import"); composing >= importing {
		b.Errorf("the versions took %v, and the imports %v", composing, importing)
	}
}
