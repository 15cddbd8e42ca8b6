package rdf

import (
	"cmp"
	"encoding/xml"
	"maps"
	"slices"
	"strings"
)

// The escapes of canonical XML, which a reader undoes exactly.
var (
	textEscaper      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attributeEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;",
		"\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// markup writes the content of parent in exclusive canonical form, without comments: each element
// declares the namespaces that it uses, unless one around it has. Those are in written.
func (p *xmlReader) markup(out *strings.Builder, parent, written *element) {
	defer p.descend()()
	for {
		text, e := p.next(parent)
		if out.WriteString(textEscaper.Replace(text)); e == nil {
			return
		}
		attributes := slices.DeleteFunc(slices.Clone(e.Attr), isDeclaration)
		inner := &element{parent: written, namespaces: map[string]string{}}
		use := func(prefix string) {
			uri, _ := e.namespace(prefix)
			if known, _ := written.namespace(prefix); known != uri {
				inner.namespaces[prefix] = uri
				p.spend(len(uri))
			}
		}
		use(e.Name.Space)
		namespaceOf := func(a xml.Attr) (uri string) {
			if a.Name.Space != "" {
				uri, _ = e.namespace(a.Name.Space)
			}
			return uri
		}
		for _, a := range attributes {
			if a.Name.Space != "" {
				use(a.Name.Space)
			}
		}
		slices.SortFunc(attributes, func(a, b xml.Attr) int {
			return cmp.Or(cmp.Compare(namespaceOf(a), namespaceOf(b)), cmp.Compare(a.Name.Local, b.Name.Local))
		})

		out.WriteString("<" + qualified(e.Name))
		for _, prefix := range slices.Sorted(maps.Keys(inner.namespaces)) {
			out.WriteString(attribute(strings.TrimSuffix("xmlns:"+prefix, ":"), inner.namespaces[prefix]))
		}
		for _, a := range attributes {
			out.WriteString(attribute(qualified(a.Name), a.Value))
		}
		out.WriteString(">")
		p.markup(out, e, inner)
		out.WriteString("</" + qualified(e.Name) + ">")
	}
}

func attribute(name, value string) string {
	return " " + name + `="` + attributeEscaper.Replace(value) + `"`
}
