package edition

import (
	"cmp"
	"io"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
)

// A Link is a citation or a modification, as in Martínez González (2001), § 5.4.1.
type Link struct {
	// Type is "citation", "substitution", "insert" or "delete".
	Type           string
	Origin, Target End
	// Place says where an insertion goes: before, after, at the start or at the end of its target.
	Place amend.Op
}

// An End is a part of a document, perhaps narrowed to some of its words.
type End struct {
	Act   cite.ID
	Path  act.Path
	Words string
	// Date and Class are the document's, where they are known.
	Date  act.Date
	Class string
}

const citation = "citation"

// Amendments returns two links for each provision that is amended: a citation, which starts at the
// clause, and a modification, which starts at the new text. A clause that is not understood only cites.
func Amendments(changes []amend.Change) (links []Link) {
	for _, c := range changes {
		if c.Target == "" {
			continue
		}
		clause := End{Act: c.Act, Path: c.Clause, Date: c.Date}
		modification := Link{Type: "insert", Origin: clause, Place: c.Op}
		modification.Origin.Words = c.Text
		switch c.Op {
		case amend.Replace:
			modification.Type, modification.Place = "substitution", ""
		case amend.Repeal:
			modification.Type, modification.Place = "delete", ""
		}
		if len(c.From) > 0 {
			modification.Origin.Path = c.From
		} else if len(c.Nodes) > 0 {
			modification.Origin.Path = c.Clause.With(act.Step{Kind: act.Quote})
		}
		for _, path := range c.Paths {
			modification.Target = End{Act: c.Target, Path: path, Words: c.Words.Text}
			links = append(links, Link{Type: citation, Origin: clause, Target: modification.Target})
			if c.Op != amend.Unknown {
				links = append(links, modification)
			}
		}
	}
	return links
}

// WriteLinks writes out-of-line extended XLinks, with the thesis's element names. What is known of
// the documents given fills in the dates and classes that the ends lack.
func WriteLinks(w io.Writer, links []Link, known ...*act.Act) error {
	acts := map[cite.ID]*act.Act{}
	for _, a := range known {
		acts[a.ID] = a
	}
	var m markup
	end := func(element, label, role string, e End) {
		if a := acts[e.Act]; a != nil {
			e.Date, e.Class = cmp.Or(e.Date, a.Enacted), cmp.Or(e.Class, a.Class.Name)
		}
		m.leaf(element, "", present("xlink:type", "locator", "xlink:href", e.href(), "xlink:label", label,
			"xlink:role", role, "date", string(e.Date), "doctype", e.Class, "string", e.Words)...)
	}
	m.in("ENLACES", func() {
		for _, l := range links {
			m.in("ENLACE", func() {
				end("ORIGEN", "origin", l.Type, l.Origin)
				end("DESTINO", "target", "target", l.Target)
				m.leaf("ARCO", "", present("xlink:type", "arc", "xlink:from", "origin", "xlink:to", "target",
					"place", string(l.Place))...)
			}, "xlink:type", "extended")
		}
	}, "xmlns:xlink", "http://www.w3.org/1999/xlink")
	return m.writeTo(w)
}

func (e End) href() string {
	if len(e.Path) == 0 {
		return string(e.Act)
	}
	return string(e.Act) + "~" + strings.NewReplacer("[", "%5B", "]", "%5D").Replace(e.Path.String())
}

// present leaves out the attributes that have no value.
func present(attributes ...string) (kept []string) {
	for i := 0; i < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			kept = append(kept, attributes[i:i+2]...)
		}
	}
	return kept
}
