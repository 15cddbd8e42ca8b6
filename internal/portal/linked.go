package portal

import (
	"bytes"
	"cmp"
	"mime"
	"net/http"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/linked"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/web"
)

// A dataForm is a syntax in which a page can be had as linked data. The zero value is the page itself.
type dataForm struct {
	// Name is the value of the parameter "format" that asks for it.
	Name, Label, MediaType string
}

var (
	turtle    = dataForm{"ttl", "Turtle", rdf.Turtle.MediaType()}
	jsonLD    = dataForm{"jsonld", "JSON-LD", rdf.JSONLDType}
	dataForms = []dataForm{turtle, jsonLD}
)

// A dataLink leads from a page to one of its forms.
type dataLink struct {
	dataForm
	Address string
}

func (p *portal) dataLinks(address string) (links []dataLink) {
	if p.Linked == nil {
		return nil
	}
	for _, form := range dataForms {
		links = append(links, dataLink{form, web.WithQuery(address, "format="+form.Name)})
	}
	return links
}

// negotiate returns the form that a request asks for, unless that is HTML. It comes before any
// look-up, so that a refusal has the same headers.
func (p *portal) negotiate(w http.ResponseWriter, r *http.Request) (form dataForm, isData bool) {
	if p.Linked == nil {
		return form, false
	}
	w.Header().Add("Vary", "Accept")
	form = preferredForm(web.Parameters(r).Get("format"), strings.Join(r.Header.Values("Accept"), ","))
	if form.Name != "" {
		// The data is the same for every visitor.
		w.Header().Set("Access-Control-Allow-Origin", "*")
	}
	return form, form.Name != ""
}

// preferredForm lets HTML win a tie, and stand in for anything that is not offered.
func preferredForm(name, accept string) (best dataForm) {
	most := rate(accept, "text/html")
	for _, form := range dataForms {
		if form.Name == name {
			return form
		}
		if r := rate(accept, form.MediaType); r.weight > most.weight ||
			r.weight == most.weight && r.weight > 0 && r.precision > most.precision {
			best, most = form, r
		}
	}
	return best
}

// A rating is the q-value of the most precise range that holds a media type.
type rating struct {
	weight    float64
	precision int
}

// byName is the precision of a range that is the media type itself.
const byName = 3

func rate(accept, mediaType string) (r rating) {
	family, _, _ := strings.Cut(mediaType, "/")
	for item := range strings.SplitSeq(accept, ",") {
		kind, params, _ := mime.ParseMediaType(item)
		precision := map[string]int{"*/*": 1, family + "/*": 2, mediaType: byName}[kind]
		weight, err := strconv.ParseFloat(cmp.Or(params["q"], "1"), 64)
		if precision > r.precision && err == nil {
			r = rating{weight, precision}
		}
	}
	return r
}

// sendData answers with a graph, or explains why there is none.
func (p *portal) sendData(
	w http.ResponseWriter, r *http.Request, form dataForm, graph []rdf.Triple, err error,
) {
	var body bytes.Buffer
	contentType := form.MediaType
	if err == nil && form == jsonLD {
		err = rdf.WriteJSONLD(&body, graph, linked.Prefixes()...)
	} else if err == nil {
		contentType += "; charset=utf-8"
		err = rdf.Write(&body, rdf.Turtle, graph, linked.Prefixes()...)
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	w.Header().Set("Content-Type", contentType)
	_, _ = body.WriteTo(w) // the client may have left
}
