package version

import (
	"html"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

// forms are the ways in which a publisher hands out an act that is written with a line for each paragraph.
var forms = map[string]func(text string) string{
	"plain":   func(text string) string { return text },
	"wrapped": wrapped,
	"html": func(text string) string {
		return "<html><body><p>" + strings.ReplaceAll(html.EscapeString(text), "\n", "</p>\n<p>") + "</p></body></html>"
	},
	"akn": akomaNtoso,
}

var typewriter = strings.NewReplacer("à", "a'", "è", "e'", "È", "E'", "ì", "i'", "ò", "o'", "ù", "u'",
	"«", `"`, "»", `"`, "“", `"`, "”", `"`)

// wrapped types a text as the Gazzetta Ufficiale does: in ASCII, indented, in 69 columns.
func wrapped(text string) string {
	var out []string
	for paragraph := range strings.Lines(typewriter.Replace(text)) {
		line := " "
		for word := range strings.FieldsSeq(paragraph) {
			if len(line)+1+len(word) > 69 {
				out, line = append(out, line), word
			} else {
				line += " " + word
			}
		}
		out = append(out, line)
	}
	return strings.Join(out, "\n")
}

var (
	articleLine = regexp.MustCompile(`^(Art\. \S+|Articolo unico\.?)$`)
	commaLine   = regexp.MustCompile(`^(\d+(?:-[a-z]+)?\.) (.*)`)
)

// akomaNtoso marks up the articles and commi of a text, and leaves the rest in paragraphs.
func akomaNtoso(text string) string {
	out, end := `<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><act><body>`, ""
	last := "</body>"
	for line := range strings.SplitSeq(html.EscapeString(text), "\n") {
		if strings.EqualFold(line, "allegato") {
			out += end + last + `<attachments><attachment><doc name="Allegato"><mainBody>`
			end, last = "", "</mainBody></doc></attachment></attachments>"
		} else if articleLine.MatchString(line) {
			out, end = out+end+"<article><num>"+line+"</num>", "</article>"
		} else if m := commaLine.FindStringSubmatch(line); m != nil {
			out += "<paragraph><num>" + m[1] + "</num><content><p>" + m[2] + "</p></content></paragraph>"
		} else {
			out += "<paragraph><content><p>" + line + "</p></content></paragraph>"
		}
	}
	return out + end + last + "</act></akomaNtoso>"
}

// TestClauses applies each case of testdata/clauses.txt, with both acts in each form.
func TestClauses(t *testing.T) {
	data, err := os.ReadFile("testdata/clauses.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, group := range strings.Split(string(data), "\n## ")[1:] {
		cases := strings.Split(group, "\n== ")
		name, text, _ := strings.Cut(cases[0], "\n")
		id := cite.Find("art. 1 "+name, "")[0].ID.Work()
		original := readAct(t, id, "2002-01-01", text).Body.Wording()
		for form, write := range forms {
			stored := readAct(t, id, "2002-01-01", write(text))
			for _, c := range cases[1:] {
				title, c, _ := strings.Cut(c, "\n")
				amending, changes, _ := strings.Cut(c, "\n--")
				t.Run(title+"/"+form, func(t *testing.T) {
					want, problems := expect(t, original, changes)
					s := &shelf{acts: map[cite.ID]*act.Act{id: stored}}
					s.enact(t, "urn:nir:stato:legge:2024;9100", "2024-01-01", write(amending))
					v := s.version(t, id, Options{At: "2024-01-01"})
					got, want := apart(typewriter.Replace(v.Body.Wording()), typewriter.Replace(want))
					if got != want || problemKinds(v) != problems {
						t.Errorf("problems: %q, want %q\n got: %s\nwant: %s", problemKinds(v), problems, got, want)
					}
				})
			}
		}
	}
}

// expect makes the changes of a case to a wording.
func expect(t *testing.T, wording, changes string) (want, problems string) {
	t.Helper()
	for line := range strings.SplitSeq(changes, "\n") {
		if old, with, ok := strings.Cut(line, " =>"); ok {
			if !strings.Contains(wording, old) {
				t.Fatalf("%q is not in %q", old, wording)
			}
			wording = strings.Replace(wording, old, strings.TrimSpace(with), 1)
		} else if kinds, ok := strings.CutPrefix(line, "! "); ok {
			problems = kinds
		}
	}
	return wording, problems
}

// apart cuts two texts down to where they differ, with a few words round it.
func apart(a, b string) (string, string) {
	const margin = 30
	for len(a) > margin && len(b) > margin && a[:margin+1] == b[:margin+1] {
		a, b = a[1:], b[1:]
	}
	for len(a) > margin && len(b) > margin && a[len(a)-margin-1:] == b[len(b)-margin-1:] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}
