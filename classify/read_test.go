package classify

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	if _, err := z.Write([]byte(text)); err != nil || z.Close() != nil {
		t.Fatal("cannot compress")
	}
	return b.String()
}

const cleanExamples = `{"text": "città", "label": "a", "id": 7, "title": "x"}
{"text": "", "label": " b ", "source": null}
`

func TestReadExamplesAsPeopleSaveThem(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(cleanExamples)
	if err != nil {
		t.Fatal(err)
	}
	want := []Example{{Text: "città", Label: "a", ID: "7"}, {Label: "b"}}
	for name, file := range map[string]string{
		"clean":            cleanExamples,
		"no last line end": strings.TrimSpace(cleanExamples),
		"byte-order marks": "\ufeff" + strings.ReplaceAll(cleanExamples, "\n", "\n\ufeff"),
		"CRLF and blanks":  strings.ReplaceAll(cleanExamples, "\n", "\r\n \r\n"),
		"lone CR":          strings.ReplaceAll(cleanExamples, "\n", "\r"),
		"Windows-1252":     strings.ReplaceAll(cleanExamples, "à", "\xe0"),
		"UTF-16":           utf16,
		"gzip":             gzipped(t, cleanExamples),
	} {
		got, err := ReadExamples(strings.NewReader(file))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v %s", name, err, diff)
		}
	}
}

func TestStrayByteSparesTheRestOfTheLine(t *testing.T) {
	got, err := ReadExamples(strings.NewReader(`{"label": "a", "text": "città` + " pi\xf9" + `"}`))
	if err != nil || got[0].Text != "città più" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestReadExamplesSaysWhatIsWrong(t *testing.T) {
	z := gzipped(t, cleanExamples)
	for file, want := range map[string]string{
		cleanExamples + `{"text": "a"}`:                 `line 3 has no "label"`,
		cleanExamples + `{"label": "a"}`:                `line 3: there is no "text"`,
		cleanExamples + `{"text": 1}`:                   `line 3: "text" is not a string`,
		cleanExamples + `{"text": "a", "label": ["b"]}`: `line 3: "label" is not a string`,
		`[{"text": "a"}]`:                               "line 1: found a JSON array",
		"text,label":                                    "one JSON object a line",
		"{\x00}\x00":                                    "line 1: this is binary data",
		z[:len(z)-12]:                                   "unexpected EOF",
	} {
		if _, err := ReadExamples(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
}
