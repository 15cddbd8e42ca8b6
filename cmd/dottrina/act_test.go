package main

import (
	"bytes"
	"compress/gzip"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Both acts are invented.
const (
	parksAct = `LEGGE 1 marzo 2001, n. 9101
Parchi.
Art. 1
(Orario)
1. I parchi aprono alle otto.
Art. 2
1. I cani vanno al guinzaglio, salvo l'articolo 2052 del codice civile.
`
	hoursAct = `LEGGE 2 maggio 2005, n. 9102
Orari.
Art. 1
1. Alla legge 1 marzo 2001, n. 9101, sono apportate le seguenti modificazioni:
a) all'articolo 1, comma 1, la parola: «otto» è sostituita dalla seguente: «sei»;
b) dopo l'articolo 1 è inserito il seguente: «Art. 1-bis (Chiusura). - 1. I parchi chiudono al tramonto.»;
c) all'articolo 2, comma 1, la parola: «gatti» è soppressa.
`
	parks, hours = "l. 9101/2001", "urn:nir:stato:legge:2005-05-02;9102"
)

func (in *instance) says(args ...string) string {
	in.t.Helper()
	stdout, _ := in.run(0, args...)
	return stdout
}

func withActs(t *testing.T) *instance {
	in := newInstance(t)
	in.run(0, "act", "import", in.file("orari.txt", hoursAct), in.file("parchi.txt", parksAct))
	return in
}

func TestActImport(t *testing.T) {
	in := newInstance(t)
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	_, _ = w.Write([]byte(hoursAct)) // a buffer never fails
	_ = w.Close()
	recipe := in.file("torta.txt", "Sbattere le uova.")
	_, stderr := in.run(exitFailed, "act", "import", recipe)
	wantText(t, stderr, "torta.txt", "not an act")
	in.run(exitUsage, "act", "import", recipe, "--urn", "torta")
	stdout, _ := in.run(exitRejected, "act", "import", recipe, in.file("orari.gz", zipped.String()))
	wantText(t, stdout, hours+": added", "1 article", "3 amendments", "presumed", "not imported yet: l. 9101/2001")
	wantText(t, in.says("act", "history", parks), "not been imported", "2005-05-17  amended by l. 9102/2005")

	in.wantCounts(store.Counts{Added: 1}, "act", "import", in.file("parchi.txt", parksAct))
	before := in.says("export")
	in.wantCounts(store.Counts{Unchanged: 1}, "act", "import", filepath.Join(in.dir, "parchi.txt"))
	in.wantCounts(store.Counts{Unchanged: 2}, "remap")
	if after := in.says("export"); after != before {
		t.Errorf("the records changed:\n%s%s", before, after)
	}
	in.run(exitUsage, "import", recipe, "--name", "acts")

	in.run(0, "act", "remove", hours)
	wantText(t, in.says("act", "show", parks), "alle otto")
	if list := in.says("act", "list"); strings.Count(list, "\n") != 1 || len(in.export()) != 1 {
		t.Errorf("after a removal: %s", list)
	}
}

func TestActIsARecordAndNoLiterature(t *testing.T) {
	in := withActs(t)
	for _, query := range []string{"guinzaglio", "art. 2 legge n. 9101 del 2001"} {
		if hits := in.search(query).Hits; len(hits) == 0 || hits[0].Type != record.TypeLegislation ||
			!strings.Contains(hits[0].DC.First(record.Title), "9101") {
			t.Errorf("%s finds %v", query, hits)
		}
	}
	if n := in.search(`cita:"l. 9101/2001" OR cita:"c.c."`).Total; n != 0 {
		t.Errorf("%d acts count as literature", n)
	}
	wantText(t, in.says("relation", "list", "art. 1 "+parks), "isAmendedBy", "2005;9102~art1-com1-leta")
	wantText(t, in.says("relation", "list", "art. 2052 c.c.", "isCitedBy"), "2001;9101~art2-com1")
}

func TestActShowDiffAndLinks(t *testing.T) {
	in := withActs(t)
	stdout, stderr := in.run(0, "act", "show", parks, "--article", "1")
	if stdout != "Art. 1\nOrario\n1. I parchi aprono alle sei.\n" || stderr != "" {
		t.Errorf("article 1: %q, with %q", stdout, stderr)
	}
	_, stderr = in.run(0, "act", "show", "urn:nir:stato:legge:2001;9101~art2")
	wantText(t, stderr, "missing-words")
	wantText(t, in.says("act", "show", parks, "--article", "1 bis", "--to", "akn"), "<akomaNtoso", "tramonto")
	_, stderr = in.run(exitFailed, "act", "show", parks, "--article", "1-bis", "--at", "16/5/2005")
	wantText(t, stderr, "no art. 1-bis", "2005-05-16")
	_, stderr = in.run(exitFailed, "act", "show", parks, "--at", "1999-01-01")
	wantText(t, stderr, "2001-03-16")
	in.run(exitUsage, "act", "show", parks, "--at", "ieri")

	wantText(t, in.says("act", "diff", parks, "2002-01-01", "2006-01-01"), "[-otto-]", "{+sei+}", "tramonto")
	wantText(t, in.says("act", "diff", parks, "--from", "2002-01-01", "--to", "2006-01-01"), "{+sei+}")
	h := decode[history](t, in.says("act", "history", parks, "--article", "1bis", "--json"))
	if len(h.Events) != 1 || len(h.Events[0].Changes) != 1 || h.Events[0].Articles[0] != "1bis" {
		t.Errorf("history: %+v", h)
	}
	wantText(t, in.says("act", "links", hours, "--to", "xlink"), "xlink:href", "substitution")
}

func TestActLink(t *testing.T) {
	in := withActs(t)
	add := []string{
		"act", "link", "add", hours, "--clause", "art. 1, comma 1, lettera c)", "--op", "replace",
		"--target", "art. 2, comma 1, " + parks, "--words", "cani", "--text", "gatti",
	}
	wantText(t, in.says(append(add, "--preview")...), "not saved", "in place of", "{+gatti+}")
	wantText(t, in.says("act", "show", parks), "I cani")
	number := strings.TrimSuffix(strings.Fields(in.says(add...))[1], ":")
	in.run(0, "act", "link", "edit", number, "--text", "furetti")
	wantText(t, in.says("act", "show", parks), "I furetti")
	wantText(t, in.says("act", "links", hours), "editor's link "+number)
	in.run(0, "act", "link", "remove", number)
	wantText(t, in.says("act", "show", parks), "I cani")
	in.run(exitFailed, "act", "link", "remove", number)
}
