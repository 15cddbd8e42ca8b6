package structure_test

import (
	"encoding/json"
	"html"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

func corpusFiles(t *testing.T, pattern string) []string {
	t.Helper()
	names, err := fs.Glob(os.DirFS(testenv.Corpus(t, "acts")), pattern)
	if err != nil || len(names) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	return names
}

func isXML(name string) bool { return strings.Contains(name, ".xml") }

func xmlTree(t *testing.T, data []byte) *xmlscan.Node {
	t.Helper()
	text, err := xmlscan.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	s := xmlscan.New(text)
	s.Root()
	return s.Tree()
}

var control = regexp.MustCompile(`^(?:script|style|button)|text-white|btn`)

var inline = map[string]bool{
	"ref": true, "mref": true, "ins": true, "i": true, "b": true, "span": true, "date": true, "def": true,
	"rif": true, "mrif": true, "mod": true, "mmod": true, "ndr": true, "soggetto": true, "virgolette": true,
}

// strip writes the text of an element as it would be printed: a line for each block, with its number
// in front. Normattiva's own line breaks stay.
func strip(out *strings.Builder, n *xmlscan.Node, keepBreaks, past bool) {
	for text, child := range n.Content() {
		if !keepBreaks {
			text = strings.ReplaceAll(text, "\n", " ")
		}
		out.WriteString(text)
		switch {
		case child == nil || child.Name.Local == "meta" || child.Attr("finevigore") != "" && !past:
		case inline[child.Name.Local]:
			strip(out, child, keepBreaks, past)
		default:
			out.WriteByte('\n')
			strip(out, child, keepBreaks, past)
			out.WriteByte('\n')
		}
	}
}

// visible returns the words that a reader of a file sees, by other means than those under test.
func visible(t *testing.T, name string, data []byte) string {
	t.Helper()
	if isXML(name) {
		var out strings.Builder
		strip(&out, xmlTree(t, data), true, true)
		return strings.ReplaceAll(out.String(), "null", "") // Normattiva's empty value
	}
	text := string(data)
	if strings.HasPrefix(text, "---\n") {
		_, text, _ = strings.Cut(text, "\n---\n")
	}
	if !strings.Contains(name, ".html") {
		return text
	}
	var out strings.Builder
	for piece := range strings.SplitSeq(text, "<") {
		if tag, words, _ := strings.Cut(piece, ">"); !control.MatchString(tag) {
			out.WriteString(words)
		}
	}
	return html.UnescapeString(out.String())
}

// tally counts letters and not words, since mending a hyphen or a mark moves the edges of words.
func tally(counts []int, text string, sign int) {
	for _, r := range text {
		if r < rune(len(counts)) && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			counts[r] += sign
		}
	}
}

// numberedTwice lists the numbers that two articles have, in the body or in one annex.
func numberedTwice(volume *act.Node) (twice []string) {
	seen := map[string]bool{}
	for _, part := range volume.Children {
		if part.Kind == act.Annex {
			twice = append(twice, numberedTwice(part)...)
			continue
		}
		for n := range part.Own() {
			if n.Kind == act.Article && !n.Repealed {
				if seen[n.Number] {
					twice = append(twice, n.Number)
				}
				seen[n.Number] = true
			}
		}
	}
	return twice
}

func TestEveryCorpusActImportsAndLosesNothing(t *testing.T) {
	for _, name := range corpusFiles(t, "*/*") {
		// The race detector makes reading ten times slower, and only large files are compressed.
		if testenv.Racing() && strings.HasSuffix(name, ".gz") && !strings.Contains(name, "consumo") {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			data := testenv.ReadCorpus(t, path.Join("acts", name))
			a := read(t, string(data))
			if twice := numberedTwice(a.Body); twice != nil {
				t.Errorf("these articles are twice in one volume: %v", twice)
			}
			counts := make([]int, 0x500)
			tally(counts, visible(t, name, data), 1)
			tally(counts, a.Name+a.Title, -1)
			for n := range a.Body.All() {
				tally(counts, n.Label+n.Heading+n.Text+strings.Join(n.Notes, ""), -1)
				if isXML(name) || strings.Contains(name, ".html") {
					tally(counts, n.Label+n.Heading, -1) // Normattiva may print them twice
				}
			}
			lost := ""
			for r, n := range counts {
				lost += strings.Repeat(string(rune(r)), max(0, n))
			}
			// A date may lose its leading zero, and "N." its capital.
			if lost != "" && lost != "0" && lost != "N" {
				t.Errorf("lost %d characters: %.200s", len(lost), lost)
			}
		})
	}
}

var (
	notAComma = regexp.MustCompile(`^[\s(.;)\d]*$|^[\s-]*AGGIOR|ARTICOLO ABROGATO|^\s*---`)
)

// opening is how a comma is recognised: by its first letters.
func opening(text string) string {
	var letters []rune
	for _, r := range text {
		if unicode.IsLetter(r) {
			if letters = append(letters, r); len(letters) == 20 {
				break
			}
		}
	}
	return string(letters)
}

// marked lists the articles and commi that the mark-up has, outside quotations and annexes.
func marked(n *xmlscan.Node, article string, found map[string]bool) {
	for _, child := range n.Children {
		switch name := child.Name.Local; {
		case name == "quotedStructure", name == "virgolette", name == "attachments", name == "annessi",
			child.Attr("finevigore") != "":
		case name == "article", name == "articolo":
			label := structure.Fragment(child.Children[0].Text)
			number := child.Children[0].Text
			if len(label) > 0 {
				number = label[0].Number
			}
			found["art "+number] = true
			marked(child, number, found)
		case article != "" && (name == "paragraph" || name == "comma"):
			var text strings.Builder
			if strip(&text, child, true, false); !notAComma.MatchString(text.String()) {
				found["com "+article+" "+opening(text.String())] = true
			}
		default:
			marked(child, article, found)
		}
	}
}

func TestStrippedXMLGivesBackItsStructure(t *testing.T) {
	t.Parallel()
	all, got := map[string]int{}, map[string]int{}
	for _, name := range corpusFiles(t, "*/*.xml*") {
		data := testenv.ReadCorpus(t, path.Join("acts", name))
		root, want := xmlTree(t, data), map[string]bool{}
		marked(root, "", want)
		var text strings.Builder
		strip(&text, root, strings.HasPrefix(name, "akn"), false)
		have := map[string]bool{}
		for n := range read(t, text.String()).Body.Own() {
			if n.Kind == act.Article {
				have["art "+n.Number] = true
				for _, comma := range n.Children {
					have["com "+n.Number+" "+opening(comma.Wording())] = comma.Kind == act.Comma
				}
			}
		}
		for key := range want {
			if all[key[:3]]++; have[key] {
				got[key[:3]]++
			}
		}
	}
	for kind, percent := range map[string]int{"art": 99, "com": 97} {
		t.Logf("%s: %d of %d", kind, got[kind], all[kind])
		if got[kind]*100 < all[kind]*percent {
			t.Errorf("%s: fewer than %d%% came back", kind, percent)
		}
	}
}

func TestEachTextOfTheTriplesReadsByItself(t *testing.T) {
	type source struct{ Text string }
	for line := range strings.Lines(string(testenv.ReadCorpus(t, "acts/triples.jsonl"))) {
		var row struct{ Before, Amending, After source }
		if err := json.Unmarshal([]byte(line), &row); err != nil {
			t.Fatal(err)
		}
		if _, err := read(t, row.Amending.Text).Find(act.Path{{Kind: act.Comma, Number: "1"}}); err != nil {
			t.Errorf("%.60q: %v", row.Amending.Text, err)
		}
		for _, text := range []string{row.Before.Text, row.After.Text} {
			if text == "" {
				continue
			}
			body := read(t, text).Body
			if len(body.Children) != 1 || body.Children[0].Kind != act.Article || strings.Contains(body.Wording(), "((") {
				t.Errorf("%.60q is not one clean article:\n%s", text, outline(body.Children))
			}
		}
	}
}
