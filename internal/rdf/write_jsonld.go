package rdf

import (
	"encoding/json"
	"io"
	"slices"
	"strings"
)

// JSONLDType is the media type of what [WriteJSONLD] writes.
const JSONLDType = "application/ld+json"

// A jsonNode has "@id", and a list of values under each of its other keys.
type jsonNode map[string]any

type jsonValue struct {
	ID       string  `json:"@id,omitempty"`
	Value    *string `json:"@value,omitempty"`
	Language string  `json:"@language,omitempty"`
	Type     string  `json:"@type,omitempty"`
}

// WriteJSONLD writes a graph as JSON-LD, with its context inline. Subjects keep their order.
func WriteJSONLD(w io.Writer, triples []Triple, prefixes ...Prefix) error {
	// A prefix would capture an IRI that has its name for a scheme.
	prefixes = slices.DeleteFunc(slices.Concat(usualPrefixes, prefixes), func(p Prefix) bool {
		return slices.ContainsFunc(triples, func(t Triple) bool {
			iris := []string{t.Subject.Value, t.Predicate.Value, t.Object.Value, t.Object.Datatype}
			return slices.ContainsFunc(iris, func(iri string) bool { return strings.HasPrefix(iri, p.Name+":") })
		})
	})
	c := jsonContext{prefixes, map[string]string{}}
	graph, bySubject := []jsonNode{}, map[Term]jsonNode{}
	for _, t := range triples {
		node := bySubject[t.Subject]
		if node == nil {
			node = jsonNode{"@id": jsonID(t.Subject)}
			graph, bySubject[t.Subject] = append(graph, node), node
		}
		key, value := c.entry(t)
		values, _ := node[key].([]any)
		node[key] = append(values, value)
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	out.SetIndent("", "  ")
	return out.Encode(jsonNode{"@context": c.used, "@graph": graph})
}

func jsonID(t Term) string {
	if t.Kind == BlankKind {
		return t.String()
	}
	return t.Value
}

type jsonContext struct {
	prefixes []Prefix
	used     map[string]string
}

func (c jsonContext) entry(t Triple) (key string, value any) {
	o := t.Object
	if t.Predicate.Value == RDF+"type" && o.Kind == IRIKind {
		return "@type", c.compact(o.Value)
	}
	switch key = c.compact(t.Predicate.Value); {
	case o.Kind != LiteralKind:
		return key, jsonValue{ID: jsonID(o)}
	case o.Lang != "":
		return key, jsonValue{Value: &o.Value, Language: o.Lang}
	case o.Datatype != "":
		return key, jsonValue{Value: &o.Value, Type: c.compact(o.Datatype)}
	}
	return key, o.Value
}

func (c jsonContext) compact(iri string) string {
	for _, p := range c.prefixes {
		if local, ok := strings.CutPrefix(iri, p.Namespace); ok && isPlainName(local) {
			c.used[p.Name] = p.Namespace
			return p.Name + ":" + local
		}
	}
	return iri
}
