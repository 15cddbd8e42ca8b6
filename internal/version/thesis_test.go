package version

import (
	"errors"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
)

// These are the examples of Martínez González (2001), with links made by hand.

// node is named by its text.
func node(name string, children ...*act.Node) *act.Node {
	return &act.Node{Kind: "n", Number: name, Text: name, Children: children}
}

func rule(id cite.ID, day act.Date, parts ...*act.Node) *act.Act {
	return &act.Act{
		ID: id, Class: act.Class{Name: "norma", Rule: true}, Enacted: day, InForce: day, AsOf: day,
		Body: &act.Node{Kind: act.Root, Children: parts},
	}
}

// substitute links a provision of one act to the one that it replaces in another.
func (s *shelf) substitute(t *testing.T, by cite.ID, from string, target cite.ID, to string) {
	t.Helper()
	origin, fromErr := act.ParsePath(from)
	path, toErr := act.ParsePath(to)
	if err := errors.Join(fromErr, toErr, amend.Allowed(s.acts[by], s.acts[target])); err != nil {
		t.Fatal(err)
	}
	s.changes = append(s.changes, amend.Change{
		Act: by, Clause: origin, From: origin, Date: s.acts[by].InForce, ByHand: true,
		Op: amend.Replace, Target: target, Paths: []act.Path{path},
	})
}

func outline(n *act.Node) string {
	var parts []string
	for _, child := range n.Children {
		if parts = append(parts, child.Text); child.Children != nil {
			parts[len(parts)-1] += "(" + outline(child) + ")"
		}
	}
	return strings.Join(parts, " ")
}

func (s *shelf) want(t *testing.T, id cite.ID, at act.Date, want, problems string) *Version {
	t.Helper()
	v := s.version(t, id, Options{At: at, Strict: true})
	if got := outline(v.Body); got != want || problemKinds(v) != problems {
		t.Errorf("on %s: %s with problems %q, want %s with %q", at, got, problemKinds(v), want, problems)
	}
	return v
}

// examples has D of 1980, P of 1990 and N of 2000.
func examples() *shelf {
	s := new(shelf)
	s.put(rule("D", "1980-01-01", node("d1"), node("d2", node("d21"), node("d22")), node("d3")))
	s.put(rule("P", "1990-01-01", node("p1", node("p11"), node("p12")), node("p2")))
	s.put(rule("N", "2000-01-01", node("n1"), node("n2")))
	return s
}

func TestCase3Substitution(t *testing.T) {
	article := func(name string, paragraphs ...*act.Node) *act.Node {
		return &act.Node{Kind: "articulo", Text: name, Children: paragraphs}
	}
	s := new(shelf)
	s.put(rule("lo2-1980", "1980-01-18", article("a1"), article("a2")))
	s.put(rule("l13-1986", "1986-04-14", &act.Node{
		Kind: "disposicion", Children: []*act.Node{article("da111", node("p"), node("q")), article("da112")},
	}))
	s.substitute(t, "l13-1986", "disposicion[1]/articulo[1]", "lo2-1980", "articulo[1]")
	s.want(t, "lo2-1980", "1986-04-14", "da111(p q) a2", "")
	s.want(t, "lo2-1980", "1985-12-31", "a1 a2", "")
	_, err := Compose(t.Context(), s, "lo2-1980", Options{At: "1979-12-31"})
	if !errors.Is(err, TooEarlyError{"1980-01-18"}) {
		t.Errorf("before the stored text: %v", err)
	}
}

func TestCase4Siblings(t *testing.T) {
	s := examples()
	s.substitute(t, "P", "n:p1", "D", "n:d2")
	s.substitute(t, "P", "n:p2", "D", "n:d3")
	s.want(t, "D", "2020-01-01", "d1 p1(p11 p12) p2", "")
}

func TestCase5Transitive(t *testing.T) {
	s := examples()
	s.substitute(t, "P", "n:p2", "D", "n:d3")
	s.substitute(t, "N", "n:n2", "P", "n:p2")
	s.want(t, "D", "2020-01-01", "d1 d2(d21 d22) n2", "")
	s.want(t, "D", "1995-01-01", "d1 d2(d21 d22) p2", "")
}

func TestCase6ExactOverlap(t *testing.T) {
	s := examples()
	s.substitute(t, "N", "n:n2", "D", "n[3]")
	s.substitute(t, "P", "n:p2", "D", "n[3]")
	s.want(t, "D", "2020-01-01", "d1 d2(d21 d22) n2", "")
}

func TestCase7Inclusion(t *testing.T) {
	s := examples()
	s.substitute(t, "P", "n:p2", "D", "n[2]/n[1]")
	s.substitute(t, "N", "n:n1", "D", "n[2]")
	s.want(t, "D", "2020-01-01", "d1 n1 d3", "")
}

func TestCase8Anomaly(t *testing.T) {
	s := examples()
	s.substitute(t, "P", "n:p1", "D", "n[2]")
	s.substitute(t, "N", "n:n1", "D", "n[2]/n[1]")
	s.substitute(t, "N", "n:n2", "D", "n[3]")
	v := s.want(t, "D", "2020-01-01", "d1 d2(d21 d22) n2", "conflict")
	if p := v.Problems[0]; p.Other.Paths[0].String() != "n:[2]" || p.Change.Paths[0].String() != "n:[2]-n:[1]" {
		t.Errorf("the conflict is %+v", p)
	}
	if got := outline(s.version(t, "D", Options{At: "2020-01-01"}).Body); got != "d1 p1(n1 p12) n2" {
		t.Errorf("in order of force: %s", got)
	}
}

func TestCase12ClassRule(t *testing.T) {
	s, judgment := examples(), rule("J", "2010-01-01")
	judgment.Class = act.Class{Name: "sentenza"}
	judgment.Body.Children = []*act.Node{{Kind: act.Paragraph, Text: "L'articolo 5 del codice civile è abrogato."}}
	for _, c := range []struct {
		by, target *act.Act
		want       error
	}{
		{judgment, s.acts["D"], amend.ErrNotRule}, {s.acts["N"], judgment, amend.ErrNotRule},
		{s.acts["D"], s.acts["D"], amend.ErrSelf}, {s.acts["D"], s.acts["N"], amend.ErrBackward},
	} {
		if err := amend.Allowed(c.by, c.target); !errors.Is(err, c.want) {
			t.Errorf("%s amending %s: %v", c.by.ID, c.target.ID, err)
		}
	}
	changes, refs := amend.Detect(judgment), cite.Find(judgment.Body.Wording(), "")
	if changes != nil || len(refs) != 1 {
		t.Errorf("a judgment amends %v and cites %v", changes, refs)
	}
}
