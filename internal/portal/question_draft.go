package portal

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/web"
)

// A draft is a query as the form holds it. A box that is left empty matches anything.
type draft []draftAtom

type draftAtom struct {
	predicate fact.Predicate
	boxes     [4]string
	// alternative starts a new branch.
	alternative bool
	isNew       bool
}

func firstDraft() draft { return draft{{predicate: fact.PrInst, boxes: [4]string{"?x", "dc"}}} }

// draftOf fills the form from a query. The form has no "exists", so hidden variables take a "_".
func draftOf(q fact.Query) (d draft) {
	uses := map[fact.Term]int{}
	for _, f := range slices.Concat(q.Branches...) {
		for _, t := range f.Args {
			uses[t]++
		}
	}
	for _, branch := range q.Branches {
		for n, f := range branch {
			atom := draftAtom{predicate: f.Predicate, alternative: n == 0}
			for i, kind := range f.Predicate.Places() {
				t := f.Args[i]
				if isHidden := t.IsVariable() && !slices.Contains(q.Variables, t); isHidden && uses[t] == 1 {
					continue
				} else if isHidden && t[1] != '_' {
					for t = "?_" + t[1:]; uses[t] > 0; {
						t += "_"
					}
				}
				atom.boxes[i] = t.Box(kind)
			}
			d = append(d, atom)
		}
	}
	return d
}

func boxName(atom, place int) string { return fmt.Sprintf("a%d-%d", atom, place) }

func readDraft(values url.Values) (d draft) {
	for n, name := range values["p"] {
		atom := draftAtom{predicate: fact.Predicate(name)}
		atom.alternative = slices.Contains(values["or"], strconv.Itoa(n))
		for i := range atom.predicate.Places() {
			atom.boxes[i] = values.Get(boxName(n, i))
		}
		if atom.predicate.Places() != nil && len(d) < fact.MaxAtoms {
			d = append(d, atom)
		}
	}
	return d
}

// edited adds or removes an atom, if the button that was pressed is for that.
func (d draft) edited(values url.Values) (_ draft, changed bool) {
	if n, err := strconv.Atoi(values.Get("remove")); err == nil && n >= 0 && n < len(d) {
		if n+1 < len(d) && d[n].alternative {
			d[n+1].alternative = true
		}
		return slices.Delete(d, n, n+1), true
	}
	p := fact.Predicate(values.Get("predicate"))
	if !values.Has("add") || p.Places() == nil || len(d) >= fact.MaxAtoms {
		return d, false
	}
	return append(d, draftAtom{predicate: p, alternative: values.Get("add") == "or", isNew: true}), true
}

// String returns the query, with an atom on each line.
func (d draft) String() string {
	var text strings.Builder
	for n, atom := range d {
		if n > 0 && atom.alternative {
			text.WriteString("\n| ")
		} else if n > 0 {
			text.WriteString(",\n")
		}
		var args []string
		for i, kind := range atom.predicate.Places() {
			written := "_"
			if t := cmp.Or(fact.Typed(atom.boxes[i], kind), "_"); t != "_" {
				written = t.String()
			}
			args = append(args, written)
		}
		fmt.Fprintf(&text, "%s(%s)", atom.predicate, strings.Join(args, ", "))
	}
	return text.String()
}

type atomView struct {
	Index, Number int
	Predicate     string
	Alternative   bool
	Boxes         []boxView
}

type boxView struct {
	Name, Label, Value string
	// List is the kind of name that the browser may suggest.
	List  fact.Kind
	Focus bool
}

func (d draft) views(text *web.Phrasebook) (views []atomView) {
	for n, atom := range d {
		v := atomView{
			Index: n, Number: n + 1, Predicate: string(atom.predicate), Alternative: atom.alternative && n > 0,
		}
		for i, kind := range atom.predicate.Places() {
			box := boxView{
				Name: boxName(n, i), Label: PlaceLabel(text, atom.predicate, i), Value: atom.boxes[i],
				Focus: atom.isNew && i == 0,
			}
			if kind == fact.Schema || kind == fact.Class || kind == fact.Property {
				box.List = kind
			}
			v.Boxes = append(v.Boxes, box)
		}
		views = append(views, v)
	}
	return views
}
