package dossier

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A taxonomy has each term under the one after "<".
type taxonomy struct{ *thesaurus.Set }

func newTaxonomy(terms string) taxonomy {
	var triples []rdf.Triple
	add := func(name, property string, object rdf.Term) {
		triples = append(triples, rdf.Triple{Subject: rdf.IRI("urn:t:" + name), Predicate: rdf.IRI(property), Object: object})
	}
	for term := range strings.FieldsSeq(terms) {
		name, broader, _ := strings.Cut(term, "<")
		add(name, rdf.RDF+"type", rdf.IRI(rdf.SKOS+"Concept"))
		add(name, rdf.SKOS+"broader", rdf.IRI("urn:t:"+broader))
	}
	return taxonomy{thesaurus.NewSet(thesaurus.Read("t", triples))}
}

const nature = "dog<mammal whale<mammal sparrow<bird mammal<animal bird<animal oak<plant animal plant"

func (x taxonomy) terms(names string) (all []*thesaurus.Concept) {
	for name := range strings.FieldsSeq(names) {
		all = append(all, x.Thesauri[0].Concept(name))
	}
	return all
}

func names(concepts []*thesaurus.Concept) string {
	var all []string
	for _, c := range concepts {
		all = append(all, c.ID)
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func TestCase8Taxonomy(t *testing.T) {
	x := newTaxonomy(nature + " bat<mammal bat<flyer sparrow<flyer moth<flyer seal<mammal seal<swimmer whale<swimmer " +
		"flyer swimmer egg<hen hen<egg")
	reduce := func(d ...[]*thesaurus.Concept) []*thesaurus.Concept { return thesaurus.Reduce(d[0]) }
	cover, lub := thesaurus.Cover, thesaurus.LeastUpperBound
	for _, c := range []struct {
		name        string
		of          func(...[]*thesaurus.Concept) []*thesaurus.Concept
		parts, want string
	}{
		{"reduce", reduce, "dog mammal bird", "bird dog"},
		{"cover", cover, "dog|whale|mammal", "dog whale"},
		{"lub", lub, "dog|whale", "mammal"},
		{"lub", lub, "dog sparrow|whale bird", "bird mammal"},
		{"lub", lub, "dog|whale|sparrow", "animal"},
		{"lub", lub, "dog|oak", ""},
		{"lub of one part", lub, "dog mammal", "dog"},
		{"lub with an undescribed part", lub, "dog|", ""},
		{"lub with two parents", lub, "seal|whale", "mammal swimmer"},
		{"lub in a cycle", lub, "egg|egg", "egg"},
	} {
		var parts [][]*thesaurus.Concept
		for part := range strings.SplitSeq(c.parts, "|") {
			parts = append(parts, x.terms(part))
		}
		if got := names(c.of(parts...)); got != c.want {
			t.Errorf("%s(%s) = %q, want %q", c.name, c.parts, got, c.want)
		}
	}
}

func TestCase6PartsOnDogsAndWhalesSuggestMammals(t *testing.T) {
	x := newTaxonomy(nature)
	chapter := func(about string) *Part {
		return &Part{Node: &Node{Kind: Record}, Content: Content{Unit: bookindex.Unit{Concepts: x.terms(about)}}}
	}
	book := &Part{Node: &Node{Kind: Heading}, Parts: []*Part{
		{Node: &Node{Kind: Note}}, chapter("dog animal"), chapter("whale"), {Node: &Node{Kind: Record}, Missing: ErrGone},
	}}
	check := func(subjects, cover string) {
		t.Helper()
		if book.describe(x.Set); names(book.Subjects) != subjects || names(book.Cover) != cover {
			t.Errorf("about %q and covering %q, want %q and %q", names(book.Subjects), names(book.Cover), subjects, cover)
		}
	}
	check("mammal", "dog whale")
	book.Choose(x.terms("mammal oak"), book.Implied)
	check("mammal oak", "dog whale")
	book.Parts = append(book.Parts, chapter("sparrow"))
	check("animal oak", "dog sparrow whale")
	book.Choose(x.terms("oak"), book.Implied)
	check("oak", "dog sparrow whale")
}

func (x taxonomy) node(terms string, children ...*Node) *Node {
	return &Node{Kind: Heading, With: uris(x.terms(terms)), Children: children}
}

// document gives each node just the terms that it was made with.
func (x taxonomy) document(t *testing.T, root *Node) *Document {
	e := &expansion{root: &Part{Node: root, Path: bookindex.RootPath}}
	if err := e.fill(t.Context(), e.root, root.Children, nil); err != nil {
		t.Fatal(err)
	}
	for p := range e.root.All() {
		p.Subjects = concepts(x.Set, p.With)
	}
	return &Document{Root: e.root, Thesauri: x.Set}
}

func wantIndex(t *testing.T, d *Document, want string) {
	t.Helper()
	var got []string
	for _, e := range d.index("it", (*Part).Anchor).Subjects {
		got = append(got, fmt.Sprint(e.Term, e.Locators))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("the index is %s, want %s", got, want)
	}
}

func TestCase9Tree(t *testing.T) {
	x := newTaxonomy("A B<A C D E")
	d := x.document(t, x.node("E A", x.node("B D", x.node("A B"), x.node("B C")), x.node("A C")))
	var contents []string
	for _, l := range d.Contents("it", "") {
		contents = append(contents, fmt.Sprint(l.Locator, l.Terms))
	}
	if got, want := strings.Join(contents, " "), "0[A E] 1[B D] 1.1[A B] 1.2[B C] 2[A C]"; got != want {
		t.Errorf("the contents are %s, want %s", got, want)
	}
	wantIndex(t, d, "A[1.1 2 0] B[1.1 1.2] C[1.2 2] D[1] E[0]")
}

func TestCase10PrefixTrap(t *testing.T) {
	x := newTaxonomy("A")
	root := x.node("")
	for i, terms := range strings.Split("A,,,,,,,,,A", ",") {
		root.Children = append(root.Children, x.node(terms))
		root.Children[i].ID = i + 1
	}
	wantIndex(t, x.document(t, root), "A[1 10]")
	slices.Reverse(root.Children)
	wantIndex(t, x.document(t, root), "A[1 10]")
}
