package rdf

import "strings"

type nTriplesLayout struct{}

func (nTriplesLayout) opening() string                               { return "" }
func (nTriplesLayout) statement(t Triple, _ *Triple) (string, error) { return t.String() + "\n", nil }
func (nTriplesLayout) closing(*Triple) string                        { return "" }

type turtleLayout []Prefix

func (l turtleLayout) opening() string {
	var text strings.Builder
	for _, p := range l {
		text.WriteString("@prefix " + p.Name + ": " + IRI(p.Namespace).String() + " .\n")
	}
	return text.String()
}

func (l turtleLayout) statement(t Triple, previous *Triple) (string, error) {
	predicate := "a"
	if t.Predicate.Value != RDF+"type" {
		predicate = l.term(t.Predicate)
	}
	switch object := l.term(t.Object); {
	case previous == nil || previous.Subject != t.Subject:
		return l.closing(previous) + "\n" + l.term(t.Subject) + "\n    " + predicate + " " + object, nil
	case previous.Predicate != t.Predicate:
		return " ;\n    " + predicate + " " + object, nil
	default:
		return ",\n        " + object, nil
	}
}

func (turtleLayout) closing(last *Triple) string {
	if last == nil {
		return ""
	}
	return " .\n"
}

func (l turtleLayout) term(t Term) string {
	if t.Lang == "" && t.Datatype != "" {
		return quote(t.Value) + "^^" + l.term(IRI(t.Datatype))
	}
	for _, p := range l {
		if local, ok := strings.CutPrefix(t.Value, p.Namespace); ok && t.Kind == IRIKind && isPlainName(local) {
			return p.Name + ":" + local
		}
	}
	return t.String()
}
