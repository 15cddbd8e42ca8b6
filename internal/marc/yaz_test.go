package marc

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

// readWithYAZ returns the records of a corpus file as yaz-marcdump writes them in XML.
func readWithYAZ(t *testing.T, name, options string) []string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "records")
	if err := os.WriteFile(path, testenv.ReadCorpus(t, name), 0o600); err != nil {
		t.Fatal(err)
	}
	args := append(strings.Fields(options), "-o", "marcxchange", path)
	out, err := exec.CommandContext(t.Context(), testenv.Program(t, "yaz-marcdump", "yaz"), args...).Output()
	if err != nil && len(out) == 0 { // its status also tells of faults that it got past
		t.Fatal(err)
	}
	s := xmlscan.New(string(out))
	s.Root()
	var records []string
	for range s.Children() {
		records = append(records, string(s.Cut()))
	}
	return records
}

// YAZ is an independent reader of ISO 2709, MARCXML and ISO 5426. It cannot read the other files
// of the corpus: UNIMARCXML, ill-formed XML and SRU responses.
func TestCountsAndTextAgreeWithYAZ(t *testing.T) {
	const asXML = "-i marcxml"
	for name, options := range map[string]string{
		"unimarc/fr-bnf-iso5426.mrc.gz": "-f iso5426 -t utf-8", "unimarc/fr-bnf-utf8.mrc": "",
		"unimarc/fr-koha-import.mrc": "", "unimarc/fr-sciencespo-serials.mrc.gz": "",
		"unimarc/it-bncf-reworked.mrc.gz": "", "unimarc/it-bncf-sbnweb.mrc.gz": "",
		"unimarc/it-iccu-2022-nonsort.mrc": "", "unimarc/it-iccu-2022-volume.mrc": "",
		"unimarc/it-polo-lombardo.mrc.gz": "", "unimarc/pt-bibliopac.mrc": "", "unimarc/ro-bnr-serials.mrc": "",
		"unimarc/it-iccu-2006-odd.xml.gz": asXML, "unimarc/fr-bnf-small.xml": asXML,
		"unimarc/fr-sudoc-thesis.xml": asXML, "marc21/it-iccu-serial.xml": asXML,
		"marc21/it-firenze-1977.mrc": "", "marc21/it-iccu-2022.mrc": "", "marc21/loc-books-100.mrc": "",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ours, theirs := corpusRecords(t, name), readWithYAZ(t, name, options)
			if len(ours) != len(theirs) {
				t.Fatalf("%d records, YAZ has %d", len(ours), len(theirs))
			}
			for i := 0; i < len(ours); i += 1 + len(ours)/700 { // a sample of the long files, to stay quick
				r := parse(t, string(ours[i]))
				if id := LiveControlNumber(ours[i]); id != "" && id != r.ControlNumber() {
					t.Errorf("record %d: a glance gives %q, a parse %q", i+1, id, r.ControlNumber())
				}
				got, want := texts(r), texts(parse(t, theirs[i]))
				// YAZ mends no text and drops SBN's escapes. There only the tags and codes can agree.
				mended := r.Repaired || bytes.ContainsAny(ours[i], "\x0E\x1B")
				agree := func(a, b string) bool { return a == b || mended && a[:4] == b[:4] }
				if !slices.EqualFunc(got, want, agree) {
					t.Fatalf("record %d:\n got %q\nwant %q", i+1, got, want)
				}
			}
		})
	}
}

func texts(r *Record) []string {
	var all []string
	for _, f := range r.Fields {
		for _, s := range f.Subfields {
			text := strings.ReplaceAll(Display(s.Value), " \u030A", "°") // YAZ leaves the ring on its space
			all = append(all, f.Tag+string(s.Code)+text)
		}
	}
	return all
}
