package mappings

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/dottrina/dottrina/internal/marc"
)

// A setting is a value of a TOML file. Unlike a decoded struct it keeps its order and its line,
// and lets one value stand for a list of one.
type setting struct {
	key   string
	line  int
	kind  unstable.Kind // Table, Array, or that of a plain value
	text  string
	items []*setting
}

func readSettings(data []byte) (*setting, error) {
	// Editors on Windows save with a byte-order mark, in UTF-16 or in their own code page.
	text, _, err := transform.String(unicode.BOMOverride(transform.Nop), string(data))
	if err != nil {
		return nil, fmt.Errorf("decoding: %w", err)
	}
	data = []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00A0", " ").Replace(marc.MendUTF8(text)))
	err = toml.Unmarshal(data, new(map[string]any)) // the parser alone lets a repeated key pass
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		if strings.ContainsAny(strings.Split(string(data), "\n")[max(line, 1)-1], "“”‘’«»") {
			return nil, fmt.Errorf(`line %d: %w; use straight quotes, not curly ones`, line, err)
		}
		return nil, fmt.Errorf(`line %d: %w; a line reads like title = "Titolo", each key once`, line, err)
	} else if err != nil {
		return nil, err
	}
	var p unstable.Parser
	root := &setting{kind: unstable.Table}
	section := root
	for p.Reset(data); p.NextExpression(); {
		switch e := p.Expression(); e.Kind {
		case unstable.KeyValue:
			section.at(&p, e).fill(&p, e.Value())
		case unstable.ArrayTable:
			list := root.at(&p, e)
			section = &setting{key: list.key, line: list.line, kind: unstable.Table}
			list.kind, list.items = unstable.Array, append(list.items, section)
		default:
			section = root.at(&p, e)
		}
	}
	return root, p.Error()
}

// at returns the setting that the key of e names, and makes it if need be.
func (s *setting) at(p *unstable.Parser, e *unstable.Node) *setting {
	for keys := e.Key(); keys.Next(); {
		if s.kind == unstable.Array && len(s.items) > 0 {
			s = s.items[len(s.items)-1]
		}
		key := string(keys.Node().Data)
		next := s.get(key)
		if next == nil {
			next = &setting{key: key, kind: unstable.Table}
			s.items = append(s.items, next)
		}
		s, next.line = next, p.Shape(keys.Node().Raw).Start.Line
	}
	return s
}

func (s *setting) get(key string) *setting {
	for _, item := range s.items {
		if item.key == key {
			return item
		}
	}
	return nil
}

func (s *setting) fill(p *unstable.Parser, value *unstable.Node) {
	switch children := value.Children(); value.Kind {
	case unstable.InlineTable:
		for children.Next() {
			s.at(p, children.Node()).fill(p, children.Node().Value())
		}
	case unstable.Array:
		for s.kind = unstable.Array; children.Next(); {
			item := &setting{key: s.key, line: s.line, kind: unstable.Table}
			item.fill(p, children.Node())
			s.items = append(s.items, item)
		}
	default:
		s.kind, s.text = value.Kind, string(value.Data)
	}
}

// list returns the items of a list, or else the setting itself.
func (s *setting) list() []*setting {
	if s.kind == unstable.Array {
		return s.items
	}
	return []*setting{s}
}

func (s *setting) isTable() bool { return s.kind == unstable.Table }

func (s *setting) isText() bool { return s.kind != unstable.Table && s.kind != unstable.Array }
