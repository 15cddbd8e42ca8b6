package config

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// A place is where the file names a table, a key or an item of a list. Its path counts the items
// from 0, as in "crawl.1.seeds.0".
type place struct {
	path string
	line int
	kind unstable.Kind
	text string // of a string or a number
}

// places lists those of a file, as far as its syntax is sound.
func places(data []byte) []place {
	w := walk{tables: map[string]int{}}
	w.parser.Reset(data)
	for table := ""; w.parser.NextExpression(); {
		switch node := w.parser.Expression(); node.Kind {
		case unstable.KeyValue:
			w.keyValue(table, node)
		case unstable.Table, unstable.ArrayTable:
			path, line := w.key("", node)
			w.found = append(w.found, place{path: path, line: line, kind: node.Kind})
			if table = path; node.Kind == unstable.ArrayTable {
				table = join(path, strconv.Itoa(w.tables[path]))
				w.tables[path]++
				w.found = append(w.found, place{path: table, line: line, kind: unstable.Table})
			}
		}
	}
	return w.found
}

type walk struct {
	parser unstable.Parser
	tables map[string]int // how many [[tables]] of each name have begun
	found  []place
}

func (w *walk) key(path string, node *unstable.Node) (_ string, line int) {
	for parts := node.Key(); parts.Next(); {
		if n := w.tables[path]; n > 0 {
			path = join(path, strconv.Itoa(n-1))
		}
		// The decoder ignores case too.
		path = join(path, strings.ToLower(string(parts.Node().Data)))
		line = w.parser.Shape(parts.Node().Raw).Start.Line
	}
	return path, line
}

func (w *walk) keyValue(table string, node *unstable.Node) {
	path, line := w.key(table, node)
	w.value(path, line, node.Value())
}

func (w *walk) value(path string, line int, node *unstable.Node) {
	if node.Raw.Length > 0 {
		line = w.parser.Shape(node.Raw).Start.Line
	}
	w.found = append(w.found, place{path, line, node.Kind, string(node.Data)})
	for i, children := 0, node.Children(); children.Next(); i++ {
		if node.Kind == unstable.InlineTable {
			w.keyValue(path, children.Node())
		} else {
			w.value(join(path, strconv.Itoa(i)), line, children.Node())
		}
	}
}

func join(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

// split parts a path before its last step.
func split(path string) (parent, key string) {
	i := strings.LastIndexByte(path, '.')
	return path[:max(i, 0)], path[i+1:]
}

var itemNumber = regexp.MustCompile(`\.\d+\b`)

// settingAt is a path without its numbers: the name of a setting, as the manual has it.
func settingAt(path string) string { return itemNumber.ReplaceAllString(path, "") }

// A document is a settings file, with the mistakes found in it so far.
type document struct {
	name     string
	places   []place
	mistakes []mistake
}

type mistake struct {
	line int
	err  error
}

// line is that of a path, or else of the nearest table above it that the file has.
func (d *document) line(path string) int {
	for ; path != ""; path, _ = split(path) {
		if i := slices.IndexFunc(d.places, func(p place) bool { return p.path == path }); i >= 0 {
			return d.places[i].line
		}
	}
	return 1
}

func (d *document) failAt(line int, format string, args ...any) {
	d.mistakes = append(d.mistakes, mistake{line, fmt.Errorf(format, args...)})
}

// note records what is wrong with a setting, if anything is.
func (d *document) note(path string, err error) {
	if err != nil {
		d.failAt(d.line(path), "%s: %w", settingAt(path), err)
	}
}

// err tells every mistake, one to a line, in the order of the file.
func (d *document) err() error {
	slices.SortStableFunc(d.mistakes, func(a, b mistake) int { return cmp.Compare(a.line, b.line) })
	var all []error
	for _, m := range d.mistakes {
		all = append(all, fmt.Errorf("%s:%d: %w", d.name, m.line, m.err))
	}
	return errors.Join(all...)
}

// Locate adds the file and line of a setting, such as "site.logo", to an error that it has caused.
func (s *Settings) Locate(path string, err error) error {
	d := s.file // a copy, so the mistake is not kept
	d.note(path, err)
	return d.err()
}
