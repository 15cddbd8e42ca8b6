package portal

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	subjectsPageSize = 120
	// treeSize is about the most concepts that a page of the tree holds, open or closed.
	treeSize = 800
)

type subjectsView struct {
	web.Frame
	Thesauri, Views, Letters []link
	Path, Sought, InRecords  string
	// Caption heads the entries or the tree, and Trail leads down to the part of the tree that is shown.
	Caption        string
	Trail          []term
	Terms          []term
	Tree           []treeNode
	Previous, Next string
	ModelWritten   bool
}

func (p *portal) subjects(
	w http.ResponseWriter, r *http.Request, d *dictionary.Dictionary, t *thesaurus.Thesaurus,
) {
	q := web.Parameters(r)
	v := subjectsView{
		Frame: web.NewFrame("subjects", p.Text.Say("subjects.title")), Caption: p.thesaurusTitle(t),
		Path: thesaurusAddress(t), Sought: q.Get("term"), ModelWritten: isModelWritten(t),
	}
	asTree := q.Get("view") == "tree"
	v.Views = []link{
		{Text: p.Text.Say("subjects.alphabet"), Address: v.Path, Current: !asTree && v.Sought == ""},
		{Text: p.Text.Say("subjects.tree"), Address: treeAddress(t), Current: asTree && v.Sought == ""},
	}
	for _, other := range d.Thesauri {
		choice := link{Text: p.thesaurusTitle(other), Address: thesaurusAddress(other)}
		choice.Current = other == t && v.Sought == "" // a term is sought in them all
		if asTree {
			choice.Address = treeAddress(other)
		}
		v.Thesauri = append(v.Thesauri, choice)
	}
	start, _ := strconv.Atoi(q.Get("start")) // anything else means the first entry
	switch under := t.Concept(q.Get("under")); {
	case v.Sought != "":
		p.lookUp(&v, d, start)
	case !asTree:
		p.alphabet(&v, d.Alphabet(t, p.lang()), q.Get("from"), start)
	case under != nil:
		v.Trail = p.conceptTerms(append(dictionary.Trail(under), under))
		p.tree(&v, under.Narrower, branchAddress(under), start)
	case q.Get("under") != "":
		p.Refuse(w, r, noConcept)
		return
	default:
		p.tree(&v, dictionary.Roots(t), treeAddress(t), start)
	}
	p.Render(w, r, v)
}

// turnTo returns a page of entries, and links to those before and after it.
func (v *subjectsView) turnTo(entries []dictionary.Entry, address string, start int) []dictionary.Entry {
	start = min(max(start, 0), len(entries))
	end := min(start+subjectsPageSize, len(entries))
	if start > 0 {
		v.Previous = web.WithQuery(address, "start="+strconv.Itoa(max(0, start-subjectsPageSize)))
	}
	if end < len(entries) {
		v.Next = web.WithQuery(address, "start="+strconv.Itoa(end))
	}
	return entries[start:end]
}

func (p *portal) alphabet(v *subjectsView, all dictionary.Alphabet, from string, start int) {
	for _, letter := range all.Letters() {
		v.Letters = append(v.Letters, link{Text: letter, Address: v.Path + "?from=" + letter})
	}
	if from != "" {
		start = all.From(from)
	}
	v.Terms = p.listedTerms(v.turnTo(all, v.Path, start), false)
}

// lookUp searches every thesaurus: a reader cannot know which has the term.
func (p *portal) lookUp(v *subjectsView, d *dictionary.Dictionary, start int) {
	found := d.LookUp(v.Sought, p.lang())
	v.Caption = p.Text.Count("subjects.found", len(found))
	v.InRecords = searchAddress(index.Query{Text: v.Sought})
	v.ModelWritten = slices.ContainsFunc(found, func(e dictionary.Entry) bool {
		return isModelWritten(e.Concept.Thesaurus)
	})
	page := v.turnTo(found, v.Path+"?term="+url.QueryEscape(v.Sought), start)
	v.Terms = p.listedTerms(page, len(d.Thesauri) > 1)
}

type treeNode struct {
	Term  term
	Size  int
	Below []treeNode
	// More leads to what is below, where the page does not hold it.
	More string
}

func (p *portal) tree(v *subjectsView, roots []*thesaurus.Concept, address string, start int) {
	page := v.turnTo(dictionary.Sorted(roots, p.lang()), address, start)
	v.Tree = p.treeNodes(dictionary.Grow(page, p.lang(), treeSize))
}

func (p *portal) treeNodes(branches []*dictionary.Branch) (nodes []treeNode) {
	for _, b := range branches {
		nodes = append(nodes, treeNode{p.term(b.Entry), b.Size, p.treeNodes(b.Below), branchAddress(b.Concept)})
	}
	return nodes
}
