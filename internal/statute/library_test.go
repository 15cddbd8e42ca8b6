package statute

import (
	"errors"
	"io"
	"log/slog"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/version"
)

// The acts of these tests are invented.
const (
	parksID  = "urn:nir:stato:legge:2001;9101"
	hoursID  = "urn:nir:stato:legge:2005;9102"
	parksAct = `LEGGE 1 marzo 2001, n. 9101
Parchi.
Art. 1
1. I parchi aprono alle otto.
Art. 2
1. L'ingresso è libero.
Art. 3
1. I cani vanno al guinzaglio.
`
	hoursAct = `LEGGE 2 maggio 2005, n. 9102
Orari.
Art. 1
1. All'articolo 1, comma 1, della legge 1 marzo 2001, n. 9101, la parola: «otto» è sostituita dalla seguente: «sei».
Art. 2
1. L'ingresso costa un euro.
`
)

type fixture struct {
	testing.TB
	*Library
	in *ingest.Ingester
}

func newFixture(t testing.TB) fixture {
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = st.Close() })
	return fixture{t, New(st), &ingest.Ingester{Store: st, Log: slog.New(slog.DiscardHandler), Model: classify.Default()}}
}

func (f fixture) try(o Options, texts ...string) *Result {
	f.Helper()
	var files []ingest.File
	for _, text := range texts {
		open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }
		files = append(files, ingest.File{Name: "act.txt", Open: open})
	}
	result, err := Import(f.Context(), f.in, files, o)
	f.must(err)
	return result
}

func (f fixture) add(o Options, texts ...string) *Report {
	f.Helper()
	result := f.try(o, texts...)
	if result.Rejected > 0 {
		f.Fatal(result.Refused)
	}
	return result.Acts[0]
}

func (f fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

// reads checks that the parks act has some passages on a day, in that order.
func (f fixture) reads(day act.Date, passages ...string) {
	f.Helper()
	v, err := f.Version(f.Context(), parksID, version.Options{At: day})
	f.must(err)
	rest := v.Body.Wording()
	for _, passage := range passages {
		var found bool
		if _, rest, found = strings.Cut(rest, passage); !found {
			f.Fatalf("on %s, no %q in its place: %s", day, passage, v.Body.Wording())
		}
	}
}

func kindOf(err error) string {
	if r, ok := errors.AsType[*Refusal](err); ok {
		return r.Kind
	}
	return ""
}

func TestEverySpellingNamesOneAct(t *testing.T) {
	const law, constitution = "urn:nir:stato:legge:1990;241", "urn:nir:stato:costituzione:1947-12-27"
	for name, want := range map[string]cite.ID{
		"urn:nir:stato:legge:1990-08-07;241": law, " URN:NIR:stato:legge:1990;241!vig=2020-01-01": law,
		"l. 241/1990": law, "legge 7 agosto 1990, n. 241": law, "art. 5 l. 241/1990": law + "~art5",
		law + "~art3-ter": law + "~art3ter", "l. 241/1990~art5": law + "~art5",
		"urn:nir:stato:costituzione": constitution, "Cost.": constitution, "la torta": "", "": "",
		"urn:nir:stato:codice.penale:1930;1398": "urn:nir:stato:codice.penale:1930-10-19;1398",
	} {
		if got, err := Resolve(name); got != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %q, %v; want %q", name, got, err, want)
		}
	}
}

func TestEntryIntoForce(t *testing.T) {
	const stated = "Art. 4\n1. La presente legge entra in vigore il 1° gennaio 2002.\n"
	for _, c := range []struct {
		text                string
		date, inForce, asOf act.Date
		presumed            bool
	}{
		{parksAct, "", "2001-03-16", "2001-03-16", true},
		{parksAct, "2001-04-01", "2001-04-01", "2001-04-01", false},
		{parksAct, "2010-01-01", "2001-03-16", "2010-01-01", true},
		{parksAct + stated, "2001-04-01", "2002-01-01", "2002-01-01", false},
	} {
		r := newFixture(t).add(Options{Date: c.date}, c.text)
		if r.InForce != c.inForce || r.Texts[0].From != c.asOf || r.Presumed != c.presumed {
			t.Errorf("with the date %q: %+v", c.date, r.Card)
		}
	}
}

func TestTextsForSeveralDays(t *testing.T) {
	f := newFixture(t)
	f.add(Options{Date: "2010-01-01"}, strings.Replace(parksAct, "otto", "dieci", 1))
	f.add(Options{}, hoursAct, parksAct)
	f.reads("2005-05-16", "alle otto")
	f.reads("2005-05-17", "alle sei")
	f.reads("2010-01-01", "alle dieci")
	if r := f.add(Options{}, parksAct); r.Outcome != Unchanged || len(r.Texts) != 2 {
		t.Errorf("imported again: %+v", r)
	}
	if r := f.add(Options{Date: "2010-01-01"}, strings.Replace(parksAct, "otto", "undici", 1)); len(r.Notes) != 1 {
		t.Errorf("no word of the text that was replaced: %+v", r)
	}
	f.reads("2011-01-01", "alle undici")
	f.must(Remove(t.Context(), f.in, parksID, "2010-01-01"))
	f.reads("2011-01-01", "alle sei")
}

func TestSingleArticles(t *testing.T) {
	f, o := newFixture(t), Options{URN: "urn:nir:stato:legge:2001-03-01;9101"}
	f.add(o, "Art. 10\n1. Dieci.", "Art. 2-quater\n1. Quater.")
	f.add(o, "Art. 2-ter\n1. Ter.", "Art. 1\n1. Uno.")
	f.add(o, "Art. 10\n1. Corretto.")
	f.reads("2002-01-01", "Uno", "Ter", "Quater", "Corretto")

	o.Date = "2001-09-01"
	f.add(o, "Art. 1\n1. Nuovo.")
	f.reads("2001-08-31", "Uno", "Ter")
	f.reads("2001-09-01", "Nuovo", "Ter")

	// Those for a later day join the rest of the act as it has been amended by then.
	f = newFixture(t)
	o.Date = "2008-01-01"
	f.add(o, "Art. 2-bis\n1. Bis.", "Art. 3\n1. I cani sono liberi.")
	f.add(Options{}, parksAct, hoursAct)
	f.reads("2007-12-31", "alle sei", "guinzaglio")
	f.reads("2008-01-01", "alle sei", "libero", "Bis", "sono liberi")
}

func TestRefusalsAreReportedByTheImportThatRevealsThem(t *testing.T) {
	f := newFixture(t)
	if r := f.add(Options{URN: "legge 1 febbraio 2001, n. 9100"}, hoursAct); len(r.Refused) != 0 || len(r.Awaited) != 1 {
		t.Errorf("before its target is known: %+v", r)
	}
	if r := f.add(Options{}, parksAct); len(r.Refused) != 1 || r.Refused[0].Refusal.Kind != "backward" {
		t.Errorf("once it is known to be later: %+v", r.Refused)
	}
	f.reads("2020-01-01", "alle otto")
}

func TestRefusedFilesStoreNothing(t *testing.T) {
	f := newFixture(t)
	kinds := ""
	for _, r := range append(f.try(Options{}, "Una ricetta.", "\x1f\x8b\x08", "Art. 1\n1. Uno.").Refused,
		f.try(Options{URN: parksID}, "Art. 1\n1. Uno.").Refused...) {
		kinds += kindOf(r.Err) + " "
	}
	if kinds != "not_an_act damaged no_name no_date " {
		t.Errorf("refusals: %s", kinds)
	}
	if sources, err := f.store.Sources(t.Context()); err != nil || sources != nil {
		t.Errorf("sources: %v, %v", sources, err)
	}
}

func TestEditorsLinks(t *testing.T) {
	f := newFixture(t)
	f.add(Options{}, parksAct, hoursAct)
	save := func(d Draft) int64 {
		d.Act = hoursID
		id, err := f.SaveLink(t.Context(), d)
		f.must(err)
		return id
	}
	silence := save(Draft{Clause: "art. 1", Op: Nothing})
	save(Draft{Clause: "art2", Op: amend.Replace, Target: "art. 2, comma 1, l. 9101/2001", From: "art2-com1"})
	for range 2 {
		save(Draft{Clause: "2", Op: amend.Append, Target: parksID + "~art3-com1", Text: "Sempre.", Date: "1/1/2009"})
	}
	save(Draft{Clause: "2", Op: amend.InsertAfter, Target: parksID + "~art3", Text: "Art. 4\n1. Niente fuochi."})
	f.add(Options{}, hoursAct+"Art. 3\n1. Aggiunto.\n")
	_, err := Remap(t.Context(), f.in)
	f.must(err)
	f.reads("2008-12-31", "alle otto", "un euro", "guinzaglio. Art. 4", "fuochi")
	f.reads("2009-01-01", "guinzaglio. Sempre. Art. 4")
	f.must(f.RemoveLink(t.Context(), silence))
	f.reads("2008-12-31", "alle sei")
}

func TestLinksThatAreRefused(t *testing.T) {
	const twinID, judgmentID = "urn:nir:stato:legge:2005;9103", "ECLI:IT:COST:2006:9001"
	f := newFixture(t)
	f.add(Options{}, parksAct, hoursAct,
		"LEGGE 2 maggio 2005, n. 9103\nGemella.\nArt. 1\n1. L'articolo 2 della legge 2 maggio 2005, n. 9102, è abrogato.")
	f.add(Options{URN: judgmentID, Date: "2006-01-01"},
		"SENTENZA\nRitenuto in fatto\n1. Un fatto.\nConsiderato in diritto\n2. Un motivo.\nP.Q.M.\nRigetta.")
	judgment, err := f.Text(t.Context(), judgmentID, "")
	f.must(err)
	part := act.Path{}.Down(judgment.Body, judgment.Body.Children[0]).String()
	for want, d := range map[string]Draft{
		"self":     {Act: hoursID, Clause: "1", Op: amend.Repeal, Target: hoursID + "~art2"},
		"cycle":    {Act: hoursID, Clause: "1", Op: amend.Repeal, Target: twinID + "~art1"},
		"backward": {Act: parksID, Clause: "1", Op: amend.Repeal, Target: hoursID + "~art1"},
		"not_rule": {Act: judgmentID, Clause: part, Op: amend.Repeal, Target: parksID + "~art1"},
		"clause":   {Act: hoursID, Clause: "9", Op: Nothing},
		"text":     {Act: hoursID, Clause: "1", Op: amend.Replace, Target: parksID + "~art1"},
		"no_link":  {ID: 999, Act: hoursID, Clause: "1", Op: Nothing},
	} {
		if _, err := f.SaveLink(t.Context(), d); kindOf(err) != want {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func TestSingleArticlesKeepTheirDivisions(t *testing.T) {
	f := newFixture(t)
	f.add(Options{URN: parksID, Date: "2001-04-01"},
		"Capo II\nDivieti\nArt. 3\n1. Niente cani.", "Art. 2\n1. Si entra gratis.",
		"Titolo I\nParchi\nCapo I\nOrari\nArt. 1\n1. Si apre alle otto.", "Capo II\nDivieti\nArt. 4\n1. Niente bici.")
	v, err := f.Version(f.Context(), parksID, version.Options{})
	f.must(err)
	want := "Titolo I Parchi Capo I Orari Art. 1 1. Si apre alle otto. Art. 2 1. Si entra gratis. " +
		"Capo II Divieti Art. 3 1. Niente cani. Art. 4 1. Niente bici."
	if got := v.Body.Wording(); got != want || len(v.Body.Children) != 1 {
		t.Errorf("got %s", got)
	}
}

func TestADraftKeepsBothEndsOfAPassage(t *testing.T) {
	f := newFixture(t)
	f.add(Options{}, parksAct, strings.Replace(hoursAct, "la parola: «otto» è sostituita dalla seguente: «sei»",
		"le parole da «aprono» a «otto» sono sostituite dalle seguenti: «chiudono»", 1))
	detected, err := f.AmendmentsBy(f.Context(), hoursID)
	f.must(err)
	_, err = f.SaveLink(f.Context(), DraftOf(detected[0]))
	f.must(err)
	v, err := f.Version(f.Context(), parksID, version.Options{})
	f.must(err)
	if got := v.Body.Wording(); !v.Applied[0].ByHand || !strings.Contains(got, "I parchi chiudono. Art. 2") {
		t.Errorf("got %s", got)
	}
}
