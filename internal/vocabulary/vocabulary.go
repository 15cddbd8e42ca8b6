// Package vocabulary holds the built-in thesaurus of law, which is also the concordance from classes to
// branches and areas. The head of diritto.txt explains the file.
package vocabulary

import (
	_ "embed"
	"iter"
	"strings"
)

//go:embed diritto.txt
var file string

// NoConcept is the ID of the entry that lists classes which are in no area.
const NoConcept = "-"

// An Entry is a concept as the file gives it.
type Entry struct {
	ID      string
	Broader []string

	body string // its indented lines
}

// Entries yields the entries in the order of the file. Their lines are read only when asked for.
func Entries() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for rest := file; rest != ""; {
			var head string
			head, rest, _ = strings.Cut(rest, "\n")
			length := 0
			for line := range strings.Lines(rest) {
				if line[0] != ' ' {
					break
				}
				length += len(line)
			}
			id, broader, _ := strings.Cut(withoutComment(head), " < ")
			if id != "" && !yield(Entry{id, strings.Fields(broader), rest[:length]}) {
				return
			}
			rest = rest[length:]
		}
	}
}

// Lines yields the text of each line that has a label, such as "def" or "area".
func (e Entry) Lines(label string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(e.body) {
			first, text, _ := strings.Cut(strings.TrimLeft(line, " "), " ")
			if first == label && !yield(withoutComment(text)) {
				return
			}
		}
	}
}

// List returns what the lines with a label part by commas.
func (e Entry) List(label string) (items []string) {
	for text := range e.Lines(label) {
		items = append(items, strings.Split(text, ", ")...)
	}
	return items
}

// Words returns what the lines with a label part by spaces.
func (e Entry) Words(label string) (words []string) {
	for text := range e.Lines(label) {
		words = append(words, strings.Fields(text)...)
	}
	return words
}

// Concordance yields the scheme and the classes of each "branch" line, or of each "area" line.
func (e Entry) Concordance(label string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for text := range e.Lines(label) {
			if scheme, classes, _ := strings.Cut(text, " "); !yield(scheme, classes) {
				return
			}
		}
	}
}

// Area returns the name by which the entry is known as an area, if it is one.
func (e Entry) Area() string {
	for range e.Lines("area") {
		if e.ID == NoConcept {
			return NoConcept
		}
		return strings.ToLower(e.List("it")[0])
	}
	return ""
}

func withoutComment(line string) string {
	line, _, _ = strings.Cut(line, "#")
	return strings.TrimSpace(line)
}
