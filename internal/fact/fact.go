// Package fact is the language of descriptions, after A. T. Ly, "Accessing and using complex multimedia
// documents in a digital library" (2013): ten relations that can be asserted, two that only follow from
// them, and queries over all twelve.
package fact

import (
	"regexp"
	"strings"
)

// A Predicate names a relation.
type Predicate string

// The predicates. Here s is a schema, c a class, p a property, d a description, and i anything.
const (
	SchCl  Predicate = "SchCl"  // s declares c
	SchPr  Predicate = "SchPr"  // s declares p
	Dom    Predicate = "Dom"    // in s, what has p is a c
	Ran    Predicate = "Ran"    // in s, a value of p is a c
	IsaCl  Predicate = "IsaCl"  // in s, one class is under another
	IsaPr  Predicate = "IsaPr"  // in s, one property is under another
	DescCl Predicate = "DescCl" // d has c of s
	DescPr Predicate = "DescPr" // d gives p of s the value i
	DescOf Predicate = "DescOf" // d describes i
	PartOf Predicate = "PartOf" // one thing is part of another
	ClInst Predicate = "ClInst" // i is a c of s
	PrInst Predicate = "PrInst" // i has p of s with some value
)

// Predicates lists them all, the two derived ones last.
func Predicates() []Predicate {
	return []Predicate{SchCl, SchPr, Dom, Ran, IsaCl, IsaPr, DescCl, DescPr, DescOf, PartOf, ClInst, PrInst}
}

// IsDerived reports whether p can be asked about, but not asserted.
func (p Predicate) IsDerived() bool { return p == ClInst || p == PrInst }

// A Kind is what may stand in a place. An identifier has only one of the first five.
type Kind string

// The kinds.
const (
	Schema      Kind = "schema"
	Class       Kind = "class"
	Property    Kind = "property"
	Description Kind = "description"
	Composable  Kind = "composable"
	Resource    Kind = "resource" // an identifier of any kind
	Value       Kind = "value"    // that, or a text
)

// IsOwn reports whether k is one of the first five.
func (k Kind) IsOwn() bool { return k != Resource && k != Value }

var places = map[Predicate][]Kind{
	SchCl: {Schema, Class}, SchPr: {Schema, Property},
	Dom: {Schema, Property, Class}, Ran: {Schema, Property, Class},
	IsaCl: {Schema, Class, Class}, IsaPr: {Schema, Property, Property},
	DescCl: {Description, Schema, Class}, DescPr: {Description, Schema, Property, Value},
	DescOf: {Description, Resource}, PartOf: {Composable, Composable},
	ClInst: {Value, Schema, Class}, PrInst: {Resource, Schema, Property, Value},
}

// Places gives the kind of each of p's arguments.
func (p Predicate) Places() []Kind { return places[p] }

// A Term is an identifier as it is, a text after a quotation mark, or a variable after a question mark.
// No identifier starts with either.
type Term string

// Text returns the term for a text.
func Text(text string) Term { return Term(`"` + text) }

// IsText reports whether t is a text.
func (t Term) IsText() bool { return strings.HasPrefix(string(t), `"`) }

// IsVariable reports whether t is a variable.
func (t Term) IsVariable() bool { return strings.HasPrefix(string(t), "?") }

// Plain returns the identifier, the text or the name of the variable.
func (t Term) Plain() string {
	if t.IsText() || t.IsVariable() {
		return string(t[1:])
	}
	return string(t)
}

var (
	bareName = regexp.MustCompile(`^[^\pZ\p{Cc},()<>"“«?#|_][^\pZ\p{Cc},()<>"]*$`)
	escapes  = strings.NewReplacer(`\`, `\\`, `"`, `\"`, ">", `\>`, "\n", `\n`, "\r", `\r`)
)

// String returns t as it is typed.
func (t Term) String() string {
	switch {
	case t.IsText():
		return `"` + strings.ReplaceAll(escapes.Replace(t.Plain()), `\>`, ">") + `"`
	case t.IsVariable(), bareName.MatchString(string(t)):
		return string(t)
	}
	return "<" + escapes.Replace(string(t)) + ">"
}

// A Fact is a predicate with its arguments. Those beyond its places are empty. In a query, where it is
// called an atom, some may be variables.
type Fact struct {
	Predicate Predicate
	Args      [4]Term
}

// Of returns a fact.
func (p Predicate) Of(args ...Term) Fact {
	f := Fact{Predicate: p}
	copy(f.Args[:], args)
	return f
}

// String returns f as it is typed.
func (f Fact) String() string {
	var args []string
	for i := range f.Predicate.Places() {
		args = append(args, f.Args[i].String())
	}
	return string(f.Predicate) + "(" + strings.Join(args, ", ") + ")"
}

// A Query asks what makes all the atoms of any one of its branches true.
type Query struct {
	Branches [][]Fact
	// Variables are those that the answer shows. With none, it is yes or no.
	Variables []Term
}
