package portal

import (
	"net/http"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/web"
)

type helpView struct {
	web.Frame
	Examples []example
}

type example struct {
	link
	Meaning string
}

func (p *portal) help(w http.ResponseWriter, r *http.Request) {
	v := helpView{Frame: web.NewFrame("help", p.Text.Say("help.title"))}
	for _, name := range []string{
		"words", "phrase", "either", "without", "prefix", "citation", "cites", "act",
		"title", "author", "subject", "journal", "publisher", "years", "class", "branch", "concept",
	} {
		query := p.Text.Say("example." + name)
		v.Examples = append(v.Examples, example{
			link{Text: query, Address: searchAddress(index.Query{Text: query})},
			p.Text.Say("example." + name + "_means"),
		})
	}
	p.Render(w, r, v)
}
