package demo

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

func content(t *testing.T) ([]book, articleFile) {
	t.Helper()
	books, err := readTOML[bookFile]("data/books.toml")
	must(t, err)
	articles, err := readTOML[articleFile]("data/articles.toml")
	must(t, err)
	return books.Books, articles
}

func TestEachKindCoversTheTenBranches(t *testing.T) {
	books, file := content(t)
	for branch, want := range map[record.Branch]struct{ dewey, dogi, pages string }{
		record.Administrative: {"342.4506", "S0051", "amministrativo"},
		record.Civil:          {"346.45", "S0479", "civile"},
		record.Computer:       {"343.450999", "S0803", "dati"},
		record.Constitutional: {"342.4502", "S0614", "costituzione"},
		record.Criminal:       {"345.45", "S0993", "penale"},
		record.Environmental:  {"344.45046", "S0173", "ambiente"},
		record.European:       {"341.242", "S1512", "europa"},
		record.International:  {"341.37", "S0866", "mondo"},
		record.Labour:         {"344.4501", "S0903", "lavoro"},
		record.Taxation:       {"343.4504", "S1481", "fisco"},
	} {
		if !slices.ContainsFunc(books, func(b book) bool { return strings.HasPrefix(b.Dewey, want.dewey) }) {
			t.Errorf("no book on %s law", branch)
		}
		if !slices.ContainsFunc(file.Articles, func(a article) bool { return a.ClasseC[0] == want.dogi }) {
			t.Errorf("no article on %s law", branch)
		}
		if pages, err := fs.Glob(data, "data/sites/*/"+want.pages+"/*.html"); len(pages) < 2 {
			t.Errorf("%d pages on %s law (%v)", len(pages), branch, err)
		}
	}
}

func TestDoGiClassesExist(t *testing.T) {
	table := string(testenv.ReadCorpus(t, "dogi/classification-labels.csv.gz"))
	_, file := content(t)
	for _, a := range file.Articles {
		for _, class := range a.ClasseC {
			if !strings.Contains(table, `"`+strings.ReplaceAll(class, " ", `","`)+`"`) {
				t.Errorf("%s: DoGi has no class %s", a.Titolo, class)
			}
		}
	}
}

func TestStandardNumbersHaveValidCheckDigits(t *testing.T) {
	check := func(number string, modulus int, weight func(int) int) {
		sum := 0
		for i, digit := range strings.ReplaceAll(number, "-", "") {
			sum += strings.IndexRune("0123456789X", digit) * weight(i)
		}
		if sum%modulus != 0 {
			t.Errorf("%s has a wrong check digit", number)
		}
	}
	issnWeight := func(i int) int { return 8 - i }
	books, file := content(t)
	for _, b := range books {
		check(b.ISBN, 10, func(i int) int { return 1 + i%2*2 })
		check(b.ISSN, 11, issnWeight)
	}
	for _, a := range file.Articles {
		issn := file.Journals[a.Rivista].ISSN
		if issn == "" {
			t.Errorf("%s: the journal %q is not listed", a.Titolo, a.Rivista)
		}
		check(issn, 11, issnWeight)
	}
}

func TestEveryDoGiElementIsUsed(t *testing.T) {
	all := strings.Join(listAll(t, start(t).DoGi, "ListRecords", "metadataPrefix=dogi"), "")
	for name := range strings.FieldsSeq(`IDDoc_a IDDoc_n Titolo Responsabilita ClasseC Curatore
		Classe7099 Sommario Riassunto FonteContributo Fonte TipoDocumento Editore Lingua Anno
		Rivista ISSN Fascicolo DataFascicolo Pagine`) {
		if !regexp.MustCompile("<" + name + ">[^<0]|<" + name + ">0[1-9]").MatchString(all) {
			t.Errorf("no record fills %s", name)
		}
	}
}

func TestCatalogueHasTheHabitsOfSBN(t *testing.T) {
	all := strings.Join(listAll(t, start(t).Catalogue, "ListRecords", "metadataPrefix=scambio"), "")
	for habit, text := range map[string]string{
		"non-sort markers":      "\u0088Il \u0089danno ingiusto",
		"a comma opening $b":    `<subfield code="b">, Ottavia<`,
		"an embedded field":     `<subfield code="1">001ESE0000004<`,
		"a volume titled 1":     `tag="200" ind1="0"`,
		"an analytic's link":    `tag="463"`,
		"a serial's leader":     "<leader>00000nas0 2200000   450 <",
		"a subject subdivision": `<subfield code="x">Risarcimento<`,
	} {
		if !strings.Contains(all, text) {
			t.Errorf("no record shows %s", habit)
		}
	}
}
