package ingest

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/record"
)

func TestFolderExamplesAsPeopleSaveThem(t *testing.T) {
	dir := t.TempDir()
	files := fstest.MapFS{}
	for name, data := range map[string]string{
		"README.txt":               "alfa",
		"aria/a.TXT":               "citt\xe0\r\n",
		"aria/b/c.md":              "\ufeff[volo](https://example.org/x)",
		"aria/d.txt":               "\xff\xfea\x00l\x00a\x00",
		"aria/e.docx":              "PK",
		"aria/f.txt":               " \n",
		"aria/.DS_Store":           "\x00",
		"citta\u0300/p.html":       "<title>Roma</title><script>x()</script><p>Le piazze</p>",
		"citta\u0300/p_file/q.htm": "<p>pubblicità</p>",
	} {
		files[name] = &fstest.MapFile{Data: []byte(data)}
	}
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	var skipped []string
	got, err := FolderExamples(dir, func(path, _ string) { skipped = append(skipped, filepath.Base(path)) })
	want := []classify.Example{
		{Label: "aria", Text: "città"}, {Label: "aria", Text: "[volo"}, {Label: "aria", Text: "ala"},
		{Label: "città", Text: "Roma Le piazze"},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
	if diff := cmp.Diff([]string{"README.txt", "e.docx", "f.txt"}, skipped); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyACataloguersClassIsALabel(t *testing.T) {
	for _, c := range []struct {
		dewey     string
		automatic bool
		want      string
	}{
		{"346.45", false, "civil"}, {"346.45", true, ""}, {"", true, ""}, {"", false, ""},
		{"853.9", true, classify.NonLegal},
	} {
		r := record.Record{Branches: []record.Branch{"civil"}, BranchAutomatic: c.automatic}
		r.DC.Add(record.Value{Term: record.Subject, Scheme: record.DDC, Text: c.dewey})
		if got := classLabel(r, mappings.Selection{}); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
