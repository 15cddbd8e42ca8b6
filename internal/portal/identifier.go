package portal

import (
	"net/http"
	"net/url"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/web"
)

// identifierPaths are where package linked mints the URIs of things, of descriptions' proxies and of
// schemas. An identifier has one kind, so one page serves for all three.
var identifierPaths = []string{"/id/", "/proxy/", "/schema/"}

type identifierView struct {
	web.Frame
	Facts     []statedFact
	Truncated bool
	Data      []dataLink
}

type statedFact struct {
	Predicate string
	Args      []link
}

func identifierAddress(name fact.Term) string {
	return identifierPaths[0] + url.PathEscape(string(name))
}

// identifier shows the facts that bear on a name.
func (p *portal) identifier(w http.ResponseWriter, r *http.Request) {
	form, isData := p.negotiate(w, r)
	name := fact.Term(mux.Vars(r)["name"])
	facts, err := p.Facts.About(r.Context(), name, inference.DefaultRows+1)
	if questionStatus(err) == http.StatusServiceUnavailable {
		err = web.Problem{Status: http.StatusServiceUnavailable, Name: "not_ready"}
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	switch thesauri, err := p.Facts.Thesauri.Current(r.Context()); {
	case err != nil:
		p.fail(w, r, err)
	case len(facts) == 0 && thesauri.Thesaurus(string(name)) != nil:
		p.Redirect(w, r, subjectsPath+"/"+string(name))
	case len(facts) == 0:
		p.NotFound(w, r)
	case isData:
		p.sendData(w, r, form, p.Linked.Names.With(thesauri).Facts(facts), nil)
	default:
		p.showIdentifier(w, r, name, facts)
	}
}

func (p *portal) showIdentifier(w http.ResponseWriter, r *http.Request, name fact.Term, facts []fact.Fact) {
	v := identifierView{
		Frame: web.NewFrame("identifier", string(name)), Truncated: len(facts) > inference.DefaultRows,
		Data: p.dataLinks(identifierAddress(name)),
	}
	for _, f := range facts[:min(len(facts), inference.DefaultRows)] {
		stated := statedFact{Predicate: string(f.Predicate)}
		for i, kind := range f.Predicate.Places() {
			t := f.Args[i]
			l, err := p.resourceLink(r.Context(), t)
			if err != nil {
				p.fail(w, r, err)
				return
			}
			// A class, a property or a value may have no facts of its own.
			hasPage := kind != fact.Class && kind != fact.Property && kind != fact.Value
			if l.Address == "" && hasPage && t != name {
				l.Address = identifierAddress(t)
			}
			stated.Args = append(stated.Args, l)
		}
		v.Facts = append(v.Facts, stated)
	}
	p.Render(w, r, v)
}
