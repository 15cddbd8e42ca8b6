package mappings

import (
	"bytes"
	"cmp"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

// debris is what no title or name may show: controls, lost characters and non-sort markers.
var debris = regexp.MustCompile(
	`[\x00-\x1F\x{80}-\x{9F}\x{FFFD}]|<<|^H(Il|La|Le|Lo|I|L'|\d+:) I|Ã[\x{A0}-¿]| ,$`)

// mapFile maps a file of the corpus, and returns its live records and the number of deleted ones.
func mapFile(t *testing.T, name string) (results []Result, deleted int) {
	t.Helper()
	var m Mapper
	seen := map[string]bool{}
	for o, err := range m.Read(bytes.NewReader(testenv.ReadCorpus(t, name))) {
		if err != nil {
			t.Fatal(err)
		}
		if o.Deleted {
			deleted++
			continue
		}
		result, err := m.Map(o.Data)
		id := cmp.Or(o.Identifier, result.Identifier)
		if err != nil || seen[id] || result.Warnings != nil {
			t.Errorf("%s: error %v, repeated %v, warnings %q", id, err, seen[id], result.Warnings)
		}
		for v := range result.Record.DC.Values(record.Title, record.Creator) {
			if debris.MatchString(v.Text) {
				t.Errorf("%s: %s %q", id, v.Term, v.Text)
			}
		}
		seen[id], results = true, append(results, result)
	}
	return results, deleted
}

func TestEveryMARCRecordOfTheCorpusConverts(t *testing.T) {
	for name, want := range map[string]int{
		"unimarc/it-bncf-sbnweb.mrc.gz": 602, "unimarc/it-bncf-reworked.mrc.gz": 602,
		"unimarc/it-polo-lombardo.mrc.gz": 3259, "unimarc/it-iccu-2006-odd.xml.gz": 3196,
		"unimarc/it-polo-illformed.xml": 2, "unimarc/it-iccu-2022-nonsort.mrc": 1,
		"unimarc/it-iccu-2022-volume.mrc": 1, "unimarc/it-iccu-unimarcslim.xml": 2,
		"unimarc/fr-sciencespo-serials.mrc.gz": 3064, "unimarc/fr-bnf-iso5426.mrc.gz": 258,
		"unimarc/fr-bnf-utf8.mrc": 148, "unimarc/fr-bnf-sru-marcxchange.xml": 49,
		"unimarc/fr-bnf-small.xml": 6, "unimarc/fr-sudoc-thesis.xml": 1, "unimarc/fr-koha-sru.xml": 1,
		"unimarc/fr-koha-import.mrc": 33, "unimarc/pt-bibliopac.mrc": 100, "unimarc/ro-bnr-serials.mrc": 11,
		"marc21/loc-books-100.mrc": 100, "marc21/it-firenze-1977.mrc": 10, "marc21/it-iccu-2022.mrc": 1,
		"marc21/it-iccu-serial.xml": 1,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			results, _ := mapFile(t, name)
			if len(results) != want {
				t.Errorf("%d records, want %d", len(results), want)
			}
			for _, r := range results {
				selected := Selection{}.Judge(r.Record.DC) == LawClass
				if string(r.Record.Format) != path.Dir(name) || selected != (len(r.Record.Branches) > 0) {
					t.Errorf("%s: %s, selected %v, branches %v", r.Identifier, r.Record.Format, selected,
						r.Record.Branches)
				}
			}
		})
	}
}

func TestEveryOAIRecordOfTheCorpusConverts(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "oai"), "*-*tRecord*.xml*"))
	if len(files) < 30 {
		t.Fatalf("only %d responses", len(files))
	}
	for _, file := range files {
		name := "oai/" + filepath.Base(file)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := string(testenv.ReadCorpus(t, name))
			results, deleted := mapFile(t, name)
			headers := strings.Count(text, "</header>") + strings.Count(text, ":header>")/2
			if len(results)+deleted != headers || deleted != strings.Count(text, `status="deleted"`) {
				t.Errorf("%d live and %d deleted of %d headers", len(results), deleted, headers)
			}
		})
	}
}

func TestTwinRecordsInBothMARCsAgree(t *testing.T) {
	a, _ := mapFile(t, "unimarc/it-iccu-2022-nonsort.mrc")
	b, _ := mapFile(t, "marc21/it-iccu-2022.mrc")
	for _, term := range []record.Term{record.Title, record.Creator, record.Date, record.Identifier} {
		if x, y := a[0].Record.DC.First(term), b[0].Record.DC.First(term); x != y || x == "" {
			t.Errorf("%s: %q and %q", term, x, y)
		}
	}
}
