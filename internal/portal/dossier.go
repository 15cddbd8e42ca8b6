package portal

import (
	"bytes"
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// Where the desk takes what the pages offer for a dossier.
const (
	OwnDossiersPath  = "/desk/dossiers"
	AddToDossierPath = OwnDossiersPath + "/add"
	StartDossierPath = OwnDossiersPath + "/start"
)

// A dossierOffer is a link to the desk, or for a signed-in visitor a button that starts a dossier.
type dossierOffer struct {
	link
	Posts bool
}

func (p *portal) offerToAdd(what url.Values) dossierOffer {
	if p.Desk == nil {
		return dossierOffer{}
	}
	address := AddToDossierPath + "?" + what.Encode()
	return dossierOffer{link: link{Text: p.Text.Say("dossier.add_to"), Address: address}}
}

func (p *portal) offerToStart(r *http.Request, sentence string, from url.Values) dossierOffer {
	if p.Desk == nil {
		return dossierOffer{}
	}
	address := StartDossierPath + "?" + from.Encode()
	return dossierOffer{link{Text: p.Text.Say(sentence), Address: address}, web.Visitor(r).ID != 0}
}

// dossierOffer is to add an article, or to start from a whole act or a division.
func (g *reading) dossierOffer(r *http.Request) dossierOffer {
	what := url.Values{"act": {string(g.ID)}, "part": {g.part.String()}}
	if g.asked != "" {
		what.Set("at", string(g.At))
	}
	switch {
	case len(g.part) == 0:
		return g.offerToStart(r, "dossier.from_act", what)
	case g.node == nil:
		return dossierOffer{}
	case g.node.Kind == act.Article:
		return g.offerToAdd(what)
	}
	return g.offerToStart(r, "dossier.from_division", what)
}

func (p *portal) dossierRoutes(routes *web.Router) {
	const one = dossier.PublicPath + "/{n:[0-9]+}"
	library := dossier.Library{Indexer: p.Indexer}
	published := func(next func(http.ResponseWriter, *http.Request, store.Dossier)) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			switch d, err := library.Store.Dossier(r.Context(), web.Number(r, "n")); {
			case err != nil && !errors.Is(err, store.ErrNotOnDesk):
				p.fail(w, r, err)
			case !d.Edition.Exists():
				p.NotFound(w, r)
			default:
				next(w, r, store.Dossier{ID: d.ID, Edition: d.Edition})
			}
		}
	}
	routes.Get(dossier.PublicPath, p.dossiers)
	routes.Get(one, published(p.dossier))
	routes.Get(one+"/file", published(func(w http.ResponseWriter, r *http.Request, d store.Dossier) {
		SendDossier(p.Pages, w, r, library, d, d.Edition)
	}))
}

type dossiersView struct {
	web.Frame
	Dossiers []store.Dossier
}

func (p *portal) dossiers(w http.ResponseWriter, r *http.Request) {
	all, err := p.Indexer.Store.PublishedDossiers(r.Context())
	if err != nil {
		p.fail(w, r, err)
		return
	}
	p.Render(w, r, dossiersView{web.NewFrame("dossiers", p.Text.Say("dossier.published")), all})
}

// A DossierOutline is what the template "dossier-outline" lays out.
type DossierOutline struct {
	Root  *dossier.Part
	Lines []bookindex.Line
	// Downloads starts with the page to read.
	Downloads []web.Link
}

// OutlineDossier describes a document that [SendDossier] sends at file, which ends in "?" or "&".
func OutlineDossier(text *web.Phrasebook, doc *dossier.Document, file string) DossierOutline {
	links := DossierLinks(file)
	return DossierOutline{doc.Root, doc.Contents(text.Tag.String(), links[0].Address), links}
}

type dossierView struct {
	web.Frame
	DossierOutline
	Edition store.DossierCopy
	Record  string
	Offer   dossierOffer
}

func (p *portal) dossier(w http.ResponseWriter, r *http.Request, d store.Dossier) {
	library := dossier.Library{Indexer: p.Indexer}
	doc, err := library.Materialise(r.Context(), d, d.Edition)
	if err != nil {
		p.fail(w, r, err)
		return
	}
	p.Render(w, r, dossierView{
		Frame: web.NewFrame("dossier", d.Edition.Title), Edition: d.Edition,
		DossierOutline: OutlineDossier(p.Text, doc, dossier.Address(d.ID)+"/file?"),
		Record:         RecordAddress(library.RecordID(d.ID)),
		Offer:          p.offerToAdd(url.Values{"dossier": {strconv.FormatInt(d.ID, 10)}}),
	})
}

// DossierLinks leads, for each format, to an address that answers with [SendDossier].
func DossierLinks(file string) (links []web.Link) {
	for _, f := range []exportFormat{{"html", "HTML"}, {"epub", "EPUB"}, {"md", "Markdown"}} {
		links = append(links, link{Text: f.label, Address: file + "format=" + f.name})
	}
	return links
}

// SendDossier sends a copy of a dossier in the format that the request asks for: as a page to print,
// or else as a file.
func SendDossier(
	p *web.Pages, w http.ResponseWriter, r *http.Request,
	from dossier.Library, d store.Dossier, c store.DossierCopy,
) {
	format, err := dossier.ParseFormat(cmp.Or(web.Parameters(r).Get("format"), string(dossier.HTML)))
	if err != nil {
		p.Refuse(w, r, web.Problem{Status: http.StatusBadRequest, Name: "dossier_format"})
		return
	}
	var file bytes.Buffer
	doc, err := from.Materialise(r.Context(), d, c)
	if err == nil {
		err = doc.Write(&file, dossier.Options{Format: format, Language: p.Text.Tag.String(), Base: p.Base(r)})
	}
	if err != nil {
		p.Fail(w, r, err)
		return
	}
	announceDocument(w, c.Title, format, dossier.ContentSecurityPolicy())
	_, _ = file.WriteTo(w) // the reader has left
}

// DossierFault words an error that is a [dossier.Fault], and is "" for any other.
func DossierFault(text *web.Phrasebook, err error) string {
	fault, ok := errors.AsType[dossier.Fault](err)
	if !ok {
		return ""
	}
	return text.Say("dossier_fault."+string(fault),
		text.Number(dossier.MostParts), text.Number(dossier.MostDepth), text.Number(dossier.MostTexts))
}
