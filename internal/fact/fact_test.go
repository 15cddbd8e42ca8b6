package fact

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestReadAsPeopleWrite(t *testing.T) {
	const file = "\ufeff# Un commento\r\n\r\n descof( d1 ,capitolo ).\r\n" +
		"DescPr(d1, s, \"il tipo\", “Nota, (a) \\\"x\\\"”) # fine\r\n" +
		`PartOf(<a b>, IT\ICCU;1)`
	facts, err := Read(strings.NewReader(file))
	want := `[DescOf(d1, capitolo) DescPr(d1, s, <il tipo>, "Nota, (a) \"x\"") PartOf(<a b>, IT\ICCU;1)]`
	if got := fmt.Sprint(facts); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func wantFault(t *testing.T, text string, err error, want string) {
	t.Helper()
	e, ok := errors.AsType[*SyntaxError](err)
	if !ok || fmt.Sprint(e.Line, ":", e.Column, " ", e.Code) != want || strings.Contains(e.Error(), "%!") {
		t.Errorf("%s: %v\nwant %s", text, err, want)
	}
}

func TestFaultsPointAtTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                                   "1:1 predicate",
		"PartOf(?x, è) PartOf(?x, b)":        "1:15 joint",
		"PartOf(?x, a),\n  Partof(?x b)":     "2:13 expected",
		"PartOff(?x, a)":                     "1:1 unknown",
		"DescOf(?x)":                         "1:1 arity",
		"DescOf(?x, )":                       "1:12 term",
		`DescPr(?x, s, p, "a)`:               "1:18 unclosed",
		"SchCl(?x, ?x)":                      "1:11 two_kinds",
		"exists ?y: PartOf(?x, a)":           "1:8 unused",
		"PartOf(?x, ?y) OR PartOf(?x, a)":    "1:19 not_shared",
		strings.Repeat("PartOf(a, b), ", 30): "1:337 too_long",
	} {
		_, err := ParseQuery(text)
		wantFault(t, text, err, want)
	}
	for text, want := range map[string]string{
		"\nClInst(a, s, c)": "2:1 derived", "PartOf(a, ?b)": "1:11 variable", "PartOf(a, b) PartOf(b, c)": "1:14 one_a_line",
	} {
		_, err := Read(strings.NewReader(text))
		wantFault(t, text, err, want)
	}
}

// FuzzQuery wants each atom to be read back from how it is written.
func FuzzQuery(f *testing.F) {
	f.Add(`exists ?d: DescPr(?d, s, <a \> b>, "x \\ \n"), PartOf(?x, _) | ClInst(?x, "s", «c»)`)
	f.Fuzz(func(t *testing.T, text string) {
		q, err := ParseQuery(text)
		if err != nil {
			_ = err.Error()
			return
		}
		for _, atom := range q.Branches[0] {
			if again, err := ParseQuery(atom.String()); err != nil || again.Branches[0][0] != atom {
				t.Errorf("%s is read as %v, %v", atom, again, err)
			}
		}
	})
}
