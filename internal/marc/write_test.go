package marc

import (
	"bytes"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

func wellFormed(doc []byte) error { return xml.Unmarshal(doc, new(struct{})) }

// validate checks records, all of one MARC, against their schema.
func validate(t *testing.T, unimarc bool, records [][]byte) {
	t.Helper()
	namespace, schema := SlimNamespace, "schemas/MARC21slim.xsd"
	if unimarc {
		namespace, schema = MarcXchangeNamespace, "schemas/marcxchange-2-0.xsd"
	}
	doc := []byte(`<collection xmlns="` + namespace + `">`)
	for _, data := range records {
		var err error
		if doc, err = AppendXML(append(doc, '\n'), data); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "xmllint", "libxml2-utils"),
		"--nonet", "--noout", "--stream", "--schema", testenv.Corpus(t, schema), "-")
	cmd.Stdin = bytes.NewReader(append(doc, "</collection>"...))
	if out, err := cmd.CombinedOutput(); err != nil || len(records) == 0 {
		t.Errorf("%d records: %v: %.1000s", len(records), err, out)
	}
}

func TestWhatTheSchemaForbidsIsMended(t *testing.T) {
	for tag, unimarc := range map[string]bool{"200": true, "245": false} {
		doc := []byte(`<record><leader>è|#</leader>
			<datafield tag="` + tag + `" ind1="|" ind2="è"><subfield code="a">A &amp; B&#11;</subfield>
			<subfield code="è">x</subfield></datafield>
			<datafield tag="500"/><datafield tag="5"><subfield code="a">x</subfield></datafield>
			<controlfield tag="FMT">BK</controlfield><controlfield tag="000">x</controlfield>
			<datafield tag="001"><subfield code="a">id</subfield></datafield></record>`)
		validate(t, unimarc, [][]byte{doc})
		out, _ := AppendXML(nil, doc)
		if r := parse(t, string(out)); r.ControlNumber() != "id" || r.Field("FMT").Sub('a') != "BK" ||
			r.Field(tag).Sub('a') != "A & B " {
			t.Errorf("got %s", out)
		}
	}
}

func TestWrittenRecordDeclaresUnicode(t *testing.T) {
	out, err := AppendXML(nil, []byte(iso("100  $a20240101d2024    u  y0itay0103    ba", "2001 $aCitt\xC1a")))
	if err != nil || !bytes.Contains(out, []byte("y0itay50      ba")) || !bytes.Contains(out, []byte("Città")) {
		t.Errorf("got %s, %v", out, err)
	}
}

func TestWholeCorpusIsWrittenValid(t *testing.T) {
	names := []string{"oai/alma-marc21-ListRecords.xml", "oai/dnb-marc21-ListRecords.xml"}
	for _, dir := range []string{"unimarc", "marc21"} {
		entries, err := os.ReadDir(testenv.Corpus(t, dir))
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range entries {
			if filepath.Ext(e.Name()) != ".md" {
				names = append(names, dir+"/"+e.Name())
			}
		}
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			validate(t, strings.HasPrefix(name, "unimarc"), corpusRecords(t, name))
		})
	}
}

func corpusRecords(t *testing.T, name string) [][]byte {
	t.Helper()
	file := testenv.ReadCorpus(t, name)
	var records [][]byte
	if !IsXML(file) {
		for data, err := range Split(bytes.NewReader(file), 1<<20) {
			if err != nil {
				t.Fatal(err)
			}
			records = append(records, data)
		}
		return records
	}
	s := xmlscan.NewStream(bytes.NewReader(file))
	var walk func()
	walk = func() {
		for name := range s.Children() {
			wrapper := strings.Contains(name.Space, "OAI") || strings.Contains(name.Space, "/sr")
			if (name.Local == "record" || name.Local == "rec") && !wrapper {
				records = append(records, s.Cut())
			} else {
				walk()
			}
		}
	}
	walk()
	return records
}
