package mappings

import (
	"errors"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/sheet"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

// A selector is a name in a mapping file: a column of a CSV file, or a way through an XML record.
// The zero selector finds nothing.
type selector struct {
	text   string // as written
	line   int
	column string
	steps  []step
	direct bool // each step is a child of the one before, the first of the record
}

// A step is an element, or an attribute if its name starts with "@". In "Id[Type=15]" it must
// have a Type that is 15.
type step struct {
	name   string
	having selector
	equals string
}

func parseSelector(text string) (selector, error) {
	p := selector{text: text, column: sheet.Key(text)}
	rest, direct := strings.CutPrefix(strings.TrimSpace(text), "/")
	for p.direct = direct; rest != ""; rest = strings.TrimPrefix(rest, "/") {
		end := strings.IndexAny(rest+"/", "/[")
		s := step{name: localName(rest[:end])}
		if rest = rest[end:]; strings.HasPrefix(rest, "[") {
			condition, after, closed := strings.Cut(rest[1:], "]")
			name, value, compared := strings.Cut(condition, "=")
			having, err := parseSelector(name)
			if !closed || !compared || err != nil {
				return p, errors.New("write a condition as in Identifier[Type=15] or Title[@lang=it]")
			}
			s.having, s.equals, rest = having, strings.Trim(value, ` '"`), after
		}
		if s.name != "" {
			p.steps = append(p.steps, s)
		}
	}
	return p, nil
}

// localName drops a namespace prefix, and keeps the mark of an attribute.
func localName(name string) string {
	name = strings.TrimSpace(name)
	_, local, prefixed := strings.Cut(name, ":")
	switch {
	case !prefixed:
		return name
	case name[0] == '@':
		return "@" + local
	}
	return local
}

// find returns what p names below n, in any namespace and case.
func (p selector) find(n *xmlscan.Node) []*xmlscan.Node {
	if n.Name != rowName {
		return p.follow(nil, n, p.steps)
	}
	var found []*xmlscan.Node
	for _, cell := range n.Children {
		if p.column != "" && cell.Name.Local == p.column {
			found = append(found, cell)
		}
	}
	return found
}

func (p selector) follow(found []*xmlscan.Node, n *xmlscan.Node, steps []step) []*xmlscan.Node {
	if len(steps) == 0 {
		return found
	}
	s := &steps[0]
	if name, ok := strings.CutPrefix(s.name, "@"); ok {
		for _, a := range n.Attrs {
			if strings.EqualFold(a.Name, name) {
				found = append(found, &xmlscan.Node{Text: a.Value})
			}
		}
		return found
	}
	for _, child := range n.Children {
		switch named := strings.EqualFold(child.Name.Local, s.name); {
		case !named && !p.direct:
			found = p.follow(found, child, steps)
		case !named, !s.admits(child):
		case len(steps) > 1:
			found = p.follow(found, child, steps[1:])
		default:
			found = append(found, child)
		}
	}
	return found
}

func (s *step) admits(n *xmlscan.Node) bool {
	return s.having.steps == nil || slices.ContainsFunc(s.having.find(n), func(found *xmlscan.Node) bool {
		return strings.EqualFold(strings.TrimSpace(found.Text), s.equals)
	})
}
