package compat

import (
	"cmp"
	"database/sql"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/demo"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

const (
	idPrefix = "oai:inventata.example:"
	book     = idPrefix + "catalogo:B1"
)

// populate uses every feature that stores something, and returns the secrets that it hands to a reader.
func (in installation) populate(s *sources) (session, feed string) {
	in.run("classify train examples.jsonl --no-lexicon --out own.model")
	writeFile(in.t, in.path("dogi.toml"), demo.AdaptDoGi(in.exchange("mapping dogi", "", 0)))
	in.gather(s)
	in.edit()
	in.review()
	for _, user := range []string{"anna", "eva --role editor", "carla --role administrator"} {
		in.exchange("user add "+user, password, 0)
	}
	in.visit()
	in.run("dossier publish 1", "links check --delay 0s", "facts query PrInst(?x,dc,references,?y)")
	in.withStore(func(s *store.Store) error {
		anna, err := s.User(in.t.Context(), "anna")
		check(in.t, err)
		searches, err := s.SavedSearches(in.t.Context(), anna)
		check(in.t, err)
		feed = searches[0].Token
		session, err = s.StartSession(in.t.Context(), anna, 200*365*24*time.Hour)
		return err
	})
	return session, feed
}

// gather brings in records of every format. No source is left due, so that a server changes nothing.
func (in installation) gather(s *sources) {
	in.exchange("harvest "+origin+"/catalogo --name catalogo", "", 3)
	s.withdraw()
	in.run("harvest catalogo", "harvest dogi", "harvest "+origin+"/riviste --name riviste", "crawl web",
		"import libri.mrc --name libri", "import spogli.csv --name spogli", "import opuscoli.csv")
	s.broken.Store(true)
	in.exchange("harvest riviste --full", "", 1)
	s.broken.Store(false)
	in.run("source schedule catalogo 15+4+*+*+mon-fri --time-zone Europe/Lisbon")
	for _, name := range []string{"catalogo", "riviste", "dogi", "web"} {
		in.run("source pause " + name)
	}
}

func (in installation) edit() {
	in.run(
		"act import legge-9001.txt legge-9002.txt",
		"act link add l.+9002/2009 --clause art2-com1 --op replace --target art.+2,+comma+1,+l.+9001/2004 "+
			"--words dieci+metri --text cinque+metri",
		"relation define comments isCommentedBy --label Commenta --irreflexive",
		"relation add spogli:1 comments catalogo:B1",
		"thesaurus import campi.ttl",
		"thesaurus add campi Arnie --broader campi/api --synonym Bugni --editor eva",
		"thesaurus merge campi/giardini campi/orti --editor eva",
		"thesaurus map campi/api diritto/civil --match related --editor eva",
		"thesaurus classify catalogo:B1 campi/api --editor eva",
		"thesaurus classify art.+2+l.+9001/2004 campi/orti --editor eva",
		"thesaurus classify spogli:2 campi/api --remove --editor eva",
		"thesaurus edit campi/orti --synonym Verzieri --editor eva",
		"thesaurus index profile set agraria --thesaurus campi --depth 2",
		"thesaurus index rule add agraria rename campi/sciami Famiglie",
		"facts load facts.txt",
	)
}

func (in installation) review() {
	ctx := in.t.Context()
	decisions := map[string]store.Decision{
		"/sciame.html":    {Verdict: store.Accepted, Correction: store.Correction{Branch: record.Civil}},
		"/locazione.html": {Verdict: store.Unwanted},
		"/licenziamento.html": {Verdict: store.Corrected, Correction: store.Correction{
			Branch: record.Labour,
			Fields: map[record.Term][]string{record.Title: {"Il licenziamento, titolo corretto"}},
		}},
	}
	in.withStore(func(s *store.Store) error {
		pages, err := s.Queue(ctx, store.QueueFilter{}, 0, 10)
		for _, page := range pages {
			if d, ok := decisions[strings.TrimPrefix(page.Address, origin)]; ok {
				d.Editor = "eva"
				check(in.t, s.Decide(ctx, page.ID, d))
			}
		}
		return cmp.Or(err, s.BlockSite(ctx, "bloccato.example", "eva"))
	})
	// Retraining the embedded model would make the store ten times as large.
	writeFile(in.t, in.path("small.toml"), []byte("[selection]\nmodel = 'own.model'\n"))
	in.run("classify retrain --config small.toml", "classify adopt 1")
	check(in.t, os.Remove(in.path("small.toml")))
}

// visit does what only the pages can.
func (in installation) visit() {
	site, stop := in.serve()
	defer stop()
	anna, eva := signIn(site, "anna"), signIn(site, "eva")
	post := func(address string, pairs ...string) { anna.Post(address, pairs...).WantStatus(http.StatusOK) }
	post("/desk/profile", "kind", "student", "branches", "civil")
	post("/desk/save?id="+book, "new_list", "Tesi", "note", "Da leggere per primo")
	post("/desk/searches?q=inventato", "name", "Le mie novità")
	post("/desk/requests/question", "subject", "Sciami", "message", "Da dove comincio?")
	post("/desk/requests/copy?id="+book, "message", "Le prime venti pagine")
	post("/desk/requests/contribution", "title", "Il miele pignorato (saggio inventato)", "type", "article",
		"authors", "Inventata, Anna", "abstract", "Nota all'art. 514 c.p.c.", "branch", "civil",
		"language", "it", "consent", "yes")
	eva.Get("/admin/requests/1").Submit("[value=closed]", "message", "Dal codice civile.")
	eva.Get("/admin/requests/3").Submit("[value=published]")

	post("/desk/dossiers", "title", "Dispensa inventata")
	post("/desk/dossiers/1/new?kind=note", "title", "Premessa", "text", "Una premessa inventata.")
	post("/desk/dossiers/1/new?kind=article", "citation", "art. 1 l. 9001/2004")
	anna.Get("/desk/dossiers/add?record="+book).Submit("#part", "dossier", "1")
	anna.Get("/desk/dossiers/1").Submit("#publication")
	post("/desk/dossiers", "title", "Appunti riservati")

	eva.Get("/admin/indexes").Submit("#order button", "all", "yes", "profile", "agraria")
	site.Eventually("the edition is made", func() bool {
		return eva.Get("/admin/indexes/1").Says(".index-entries") != ""
	})
}

// interrupt leaves what a server that was killed does: a file that waits to be imported, and a record
// that waits to be told of its relations.
func (in installation) interrupt() {
	check(in.t, os.MkdirAll(in.path(dataFolder, "uploads"), 0o750))
	writeFile(in.t, in.path(dataFolder, "uploads", "1"), []byte("id,title\n1,Caricato ieri\n"))
	in.withStore(func(s *store.Store) error {
		_, err := s.SaveSource(in.t.Context(), store.Source{Name: "caricati", Kind: store.Import})
		return cmp.Or(err, s.EditPlan(in.t.Context(), "caricati", func(p *store.Plan) error {
			p.Order = &store.Order{Token: "1", Upload: "1", File: "caricati.csv"}
			return nil
		}))
	})
	in.withDatabase(func(db *sql.DB) error {
		_, err := db.ExecContext(in.t.Context(), `INSERT INTO stale SELECT id FROM records WHERE name = 'catalogo:B1'`)
		return err
	})
}

func (in installation) withDatabase(use func(*sql.DB) error) {
	in.t.Helper()
	db, err := sql.Open("sqlite", in.path(dataFolder, store.FileName))
	check(in.t, err)
	check(in.t, cmp.Or(use(db), db.Close()))
}
