package desk_test

import (
	"archive/zip"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
)

func TestArrangingADossier(t *testing.T) {
	l := openLibrary(t, damage, mobbing, fraud).withLaw(t)
	anna := l.SignIn("anna", store.Reader)
	d := dossierAt(anna, anna.Get(damage.page()).Follow(link("Add to a dossier")).Submit("#part", "title", "Corso"))
	d.collect(damage).Want(".faults", "already")
	d.add("heading", "title", "Danni")
	d.page().Follow(link("+ Record")).Submit("#find", "words", "mobbing").
		Submit("#part", "records", mobbing.id(), "under", "2")
	anna.Get(inventedAct+"~art2?at=2005-01-01").Follow(link("Add to a dossier")).Submit("#part").
		Want("#node-4", "as of 1 January 2005")
	page := d.page().Submit("#node-1 [value=down]").Submit("#node-1 [value=in]").Submit("#node-1 [value=up]")
	wantExactly(t, page, ".node .path", "1|1.1|1.2|2")
	wantExactly(t, page, "li li .node-title", damage.title+"|"+mobbing.title)
	anna.Post(d.path()+"/parts/2/move", "move", "after", "towards", "1").Want(".faults", "cannot go there")

	d.add("article", "citation", "art. 99 l. 9001/2004", "comment", "da tenere").
		Want(".faults", "one article").Want("textarea", "da tenere")
	d.add("article", "citation", "art. 2 l. 9001/2004", "at", "1990-01-01").Want(".faults", "no text")
	d.add("article", "citation", "art. 2 l. 9001/2004", "at", "ieri").Want(".faults", "Write a date")
	d.add("web", "address", "javascript:alert(1)", "title", "x").Want(".faults", "http")
	d.page().Follow("#node-4 a").Submit("#part", "at", "").Want("#node-4", "in force")

	user, _ := l.Store.User(t.Context(), "anna")
	list, _ := l.Store.NamedList(t.Context(), user, "Tesi")
	for _, s := range []sample{damage, fraud} {
		if err := l.Store.SaveRecord(t.Context(), list, store.SavedRecord{RecordID: s.id()}); err != nil {
			t.Fatal(err)
		}
	}
	page = anna.Get("/desk/lists/1").Follow(link("Add to a dossier")).Submit("#part")
	wantExactly(t, page.Want("#node-5", fraud.title), ".node .path", "1|1.1|1.2|2|3")

	page.Follow("#node-2 a").Submit("#part", "subject", "nessuna voce").Want(".faults", "no subject")
	page = page.Follow("#node-2 a").Want("#subjects", "in some parts").Submit("#part", "subject", "Locazione")
	if page.Find("#node-2 .dossier-terms").Length() != 1 {
		t.Error("the section has no subject")
	}
	page.Follow("#node-2 a").Want("#subjects", "your choice").Submit("#part", "subjects", "")
	wantExactly(t, d.page(), "#node-2 .dossier-terms", "")

	page = d.page().Follow("#node-2 a").Submit("#part", "text", "Una presentazione")
	page = page.Submit("#node-2 [value=remove]").Want("main", "deletes the text").Submit("#part")
	wantExactly(t, page, ".node .path", "1|2|3|4")
}

func TestStartingADossier(t *testing.T) {
	l := openLibrary(t).withLaw(t)
	anna := l.SignIn("anna", store.Reader)
	page := anna.Get(inventedAct).Submit(button("Start a dossier"))
	wantExactly(t, page.Want("li li .node-article", "art. 2"), "li li .node-record .node-title", gardens.title)
	wantExactly(t, page, ".node .bad", "")

	concept := anna.Get(gardens.page()).Follow(`main a[href^="/subjects/"]`)
	broader := concept.Follow(".heading .kicker span:last-child a")
	page = broader.Submit(button("Start a dossier")).Want("h1", broader.Says("h1"))
	wantExactly(t, page, ".node-title", concept.Says("h1")+"|"+gardens.title)

	anna.Post("/desk/dossiers/start?act=l.+9100/2001").Want(".done", "no room").Want("#node-100", "art. 100 ")
	l.Stranger().Get(inventedAct).Follow(link("Start a dossier")).Want("h1", "Sign in")
	anna.Post("/desk/dossiers/start?act=l.+1/1901").WantStatus(http.StatusUnprocessableEntity).Want("main", "no text")
}

const hostile = "<script>alert(1)</script> & *a* [b](c) ]]> \x01\uffff"

func TestADossiersFiles(t *testing.T) {
	l := openLibrary(t, damage).withLaw(t)
	anna := l.SignIn("anna", store.Reader)
	d, inner := newDossier(anna, hostile), newDossier(anna, "\x01").note("Interna")
	d.page().Follow("#describe").Submit("#part", "byline", hostile, "text", hostile)
	d.add("note", "title", hostile, "text", "prima\r\n# seconda\r\n\r\n    terza\r\n===\r\n"+hostile)
	d.add("article", "citation", "art. 2 l. 9001/2004", "at", "1/1/2005")
	d.add("article", "citation", "art. 2 l. 9001/2004")
	d.add("web", "address", `https://example.org/a[1]|è?q=100%&r="<x>"#a#b`, "title", hostile)
	d.nest(inner)
	for _, s := range []sample{damage, gardens, blog} {
		d.collect(s).Want(".done", "Added")
	}
	l.withdraw(damage)
	d.page().Want("#node-6", "Missing")

	epub := l.download(t, anna, d.path(), "epub")
	markdown := l.download(t, anna, d.path(), "md")
	for _, text := range []string{l.download(t, anna, d.path(), "html"), markdown, unzip(t, epub)} {
		wantWords(t, text, "Unofficial text, as of 1 January 2005", "novanta giorni", "trenta giorni", "Interna",
			"Missing part", damage.title, "Inventata, Ada", "Parole altrui", "!Ultima frase", "Index of subjects",
			"Table of cited law", "!<script>", "!\x01")
	}
	wantWords(t, markdown, `\*a\* \[b\](c)`, "prima  \n\\# seconda\n\nterza  \n\\===", "### 5.1 Interna")
	anna.Get(d.path() + "/file?format=pdf").WantStatus(http.StatusBadRequest)

	t.Run("epubcheck", func(t *testing.T) {
		// Debian's program is a link to the jar, which runs by itself only where binfmt is set up.
		jar, java := testenv.Program(t, "epubcheck", "epubcheck"), testenv.Program(t, "java", "epubcheck")
		file := filepath.Join(t.TempDir(), "dossier.epub")
		if err := os.WriteFile(file, []byte(epub), 0o600); err != nil {
			t.Fatal(err)
		}
		check := exec.CommandContext(t.Context(), java, "-XX:TieredStopAtLevel=1", "-jar", jar, "--failonwarnings", file)
		if out, err := check.CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, out)
		}
	})
}

func unzip(t *testing.T, file string) string {
	archive, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	var all strings.Builder
	for i := 0; err == nil && i < len(archive.File); i++ {
		var content io.Reader
		if content, err = archive.File[i].Open(); err == nil {
			_, err = io.Copy(&all, content)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return all.String()
}

func TestTheBoundsOfADossier(t *testing.T) {
	l := openLibrary(t)
	anna := l.SignIn("anna", store.Reader)
	a, b, c := newDossier(anna, "A"), newDossier(anna, "B"), newDossier(anna, "C")
	a.nest(b)
	b.nest(c)
	c.nest(a).Want(".faults", "contain itself")
	anna.Get("/desk/dossiers/add?dossier="+a.number).Submit("#part", "dossier", a.number).Want(".faults", "contain itself")

	outer := a
	for range dossier.MostDepth - 2 {
		next := newDossier(anna, "Fuori")
		next.nest(outer).Want(".done", "Added")
		outer = next
	}
	newDossier(anna, "Troppo").nest(outer).Want(".faults", "levels")
	// What grows inside is cut where it passes the bound, and its container can still be mended.
	c.note("In fondo")
	wantWords(t, l.download(t, anna, outer.path(), "md"), "too many levels")
	outer.propose().Want(".faults", "levels")
	outer.page().Submit("[value=remove]").Want(".done", "removed")

	// Each dossier holds all the earlier ones, which doubles the size.
	var earlier []ownDossier
	for i := range 8 {
		d := newDossier(anna, strconv.Itoa(i)).note("Una").note("Due").note("Tre")
		for j, inner := range earlier {
			if page := d.nest(inner); i == 7 && j == 6 {
				page.Want(".faults", "500 parts")
			} else {
				page.Want(".done", "Added")
			}
		}
		earlier = append(earlier, d)
	}
}

func TestTheVersionsAndTheTextOfADossierAreBounded(t *testing.T) {
	l := openLibrary(t).withLaw(t)
	anna := l.SignIn("anna", store.Reader)
	user, _ := l.Store.User(t.Context(), "anna")
	filled := func(parts int, part func(int) *dossier.Node) ownDossier {
		root := &dossier.Node{Kind: dossier.Heading, Title: "Pieno"}
		for i := range parts {
			_ = root.Add(0, part(i)) // they all differ
		}
		tree, _ := json.Marshal(root)
		id, err := l.Store.AddDossier(t.Context(), user, string(tree))
		if err != nil {
			t.Fatal(err)
		}
		return ownDossier{anna, strconv.FormatInt(id, 10)}
	}

	d := filled(dossier.MostTexts, func(i int) *dossier.Node {
		day := act.Date("2005-01-01").Add(i)
		return &dossier.Node{Kind: dossier.Article, Ref: "urn:nir:stato:legge:2004;9001", Article: "art1", At: day}
	})
	d.add("article", "citation", "art. 2 l. 9001/2004", "at", "2006-01-01").Want(".faults", "30 acts")
	d.add("article", "citation", "art. 2 l. 9001/2004", "at", "2005-01-01").Want(".done", "Added")

	note := strings.Repeat("a", 20_000)
	d = filled(1<<20/len(note), func(int) *dossier.Node { return &dossier.Node{Kind: dossier.Note, Text: note} })
	d.add("note", "title", "Lunga", "text", note).Want(".faults", "megabyte").Want("textarea", note)
	d.note("Breve")

	for range 50 - 2 {
		filled(0, nil)
	}
	anna.Get("/desk/dossiers").Submit("main form", "title", "Un altro").Want(".faults", "50 dossiers")
}
