package version

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

const law cite.ID = "urn:nir:stato:legge:1990;9001"

var names = strings.NewReplacer(
	"LEGGE", "legge 7 agosto 1990, n. 9001", "DECRETO", "decreto-legge 1 marzo 2001, n. 9002",
)

// TestEdits applies each case of testdata/edits.txt: a text, an act that amends it, and the result.
func TestEdits(t *testing.T) {
	data, err := os.ReadFile("testdata/edits.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(names.Replace(string(data)), "\n== ")[1:] {
		name, block, _ := strings.Cut(block, "\n")
		t.Run(name, func(t *testing.T) {
			parts, s := append(strings.Split(block, "\n--\n"), ""), new(shelf)
			s.enact(t, law, "1990-09-01", parts[0])
			s.enact(t, "urn:nir:stato:legge:2000;9002", "2000-01-01", "Art. 1.\n"+parts[1])
			v := s.version(t, law, Options{At: "2000-01-01"})
			got, want := v.Body.Wording(), strings.Join(strings.Fields(parts[2]), " ")
			if got != want || problemKinds(v) != strings.TrimSpace(parts[3]) {
				t.Errorf("problems: %v\n got: %s\nwant: %s", v.Problems, got, want)
			}
		})
	}
}

// history is a law, a decree that amends it, and whatever else is given, a month apart.
func history(t *testing.T, later ...string) *shelf {
	t.Helper()
	s := new(shelf)
	for i, text := range later {
		s.enact(t, cite.ID(fmt.Sprint("urn:nir:stato:legge:2001;", 9100+i)),
			act.Date(fmt.Sprintf("2001-%02d-01", 4+i)), "Art. 1.\n1. "+names.Replace(text))
	}
	s.enact(t, "urn:nir:stato:decreto.legge:2001;9002", "2001-03-02", names.Replace(`Art. 1.
1. Alla LEGGE, sono apportate le seguenti modificazioni:
a) all'articolo 1, dopo il comma 1 è inserito il seguente:
«1-bis. La proroga è di dieci giorni.»;
b) all'articolo 1, comma 1, le parole: «trenta giorni» sono sostituite dalle seguenti: «venti giorni».`))
	s.enact(t, law, "1990-09-01", "Art. 1.\n1. Il termine è di trenta giorni.\nArt. 2.\n1. Nulla è dovuto.")
	return s
}

func (s *shelf) wantWording(t *testing.T, at act.Date, want, problems string) {
	t.Helper()
	if v := s.version(t, law, Options{At: at}); !strings.Contains(v.Body.Wording(), want) || problemKinds(v) != problems {
		t.Errorf("on %s: %s\nwith %v\nwant %q and %q", at, v.Body.Wording(), v.Problems, want, problems)
	}
}

func TestAmendmentsOfAmendments(t *testing.T) {
	s := history(t, `Al DECRETO, all'articolo 1, comma 1, sono apportate le seguenti modificazioni:
a) alla lettera a), capoverso 1-bis, la parola: «dieci» è sostituita dalla seguente: «cinque»;
b) la lettera b) è soppressa;
c) dopo la lettera b) è aggiunta la seguente: «b-bis) l'articolo 2 è abrogato».`)
	s.wantWording(t, "2001-03-01", "trenta giorni. Art. 2. 1. Nulla", "")
	s.wantWording(t, "2001-03-31", "venti giorni. 1-bis. La proroga è di dieci giorni. Art. 2. 1. Nulla", "")
	s.wantWording(t, "2001-04-01", "trenta giorni. 1-bis. La proroga è di cinque giorni. Art. 2. (abrogato)", "")
}

func TestArticleThatAConversionAddsAmendsToo(t *testing.T) {
	const conversion = `Dopo l'articolo 1 del DECRETO, è inserito il seguente:
«Art. 1-bis. - 1. All'articolo 2 della LEGGE, dopo la parola: "dovuto" sono aggiunte le seguenti: "allo Stato".».`
	history(t, conversion).wantWording(t, "2001-04-01", "Nulla è dovuto allo Stato.", "")
}

func TestRepealOfAnAmendmentRevivesNothing(t *testing.T) {
	history(t, "Nulla.", "Nulla.", "Il DECRETO, è abrogato.").wantWording(t, "2010-01-01", "venti giorni. 1-bis.", "")
}

func TestFailedAmendmentOfAClauseIsReported(t *testing.T) {
	history(t, "All'articolo 1, comma 1, lettera a), del DECRETO, la parola «sette» è soppressa.").
		wantWording(t, "2010-01-01", "dieci giorni", "missing-words")
}

func TestCycleIsReported(t *testing.T) {
	s := history(t)
	s.enact(t, law, "2001-03-03", names.Replace("Art. 1.\n1. L'articolo 1 del DECRETO, è sostituito dal seguente: «Nulla»."))
	s.acts[law].AsOf = "1990-09-01"
	if got := problemKinds(s.version(t, law, Options{At: "2010-01-01"})); !strings.Contains(got, "cycle") {
		t.Errorf("the problems are %q", got)
	}
}

func TestTieGoesByNumberAndIsReported(t *testing.T) {
	s := history(t)
	for _, n := range []string{"100", "99"} {
		s.enact(t, cite.ID("urn:nir:stato:legge:2005;"+n), "2005-01-01",
			names.Replace("Art. 1.\n1. Il comma 1 dell'articolo 2 della LEGGE, è sostituito dal seguente: «1. Dice la "+n+".»."))
	}
	s.wantWording(t, "2005-01-01", "Dice la 100.", "tie")
}

func TestStoredTextHasEarlierAmendmentsAlready(t *testing.T) {
	s := history(t)
	s.acts[law].AsOf = "2001-03-02"
	s.wantWording(t, "2010-01-01", "trenta giorni. Art. 2.", "")
}

func TestEachPassageKnowsWhoChangedIt(t *testing.T) {
	var got []string
	for n := range history(t).version(t, law, Options{At: "2010-01-01"}).Body.All() {
		for _, m := range n.Changes {
			got = append(got, fmt.Sprint(n.Number, " ", m.Clause, " ", m.Date, " ", m.Whole))
		}
	}
	if want := "[1 art1-com1-letb 2001-03-02 false 1bis art1-com1-leta 2001-03-02 true]"; fmt.Sprint(got) != want {
		t.Errorf("the marks are %v", got)
	}
}
