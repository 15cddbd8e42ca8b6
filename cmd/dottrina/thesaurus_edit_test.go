package main

import (
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
)

// The thesauri and the books are invented.
const (
	gardensThesaurus = `@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix : <urn:verde:> .
:verde a s:Concept; s:prefLabel "Verde"@it; <urn:dottrina:thesaurus:classifies> false .
:parchi a s:Concept; s:prefLabel "Parchi"@it; s:broader :verde .
:ville a s:Concept; s:prefLabel "Ville"@it; s:broader :verde .
:cani a s:Concept; s:prefLabel "Cani"@it; s:altLabel "Guinzaglio"@it .
:parchi2 a s:Concept; s:prefLabel "Ville"@it .`
	gardensBooks = "id,title,subject\n1,=Cani e parchi,Parchi\n2,Le siepi,\n3,Le fontane,\n"
)

func withGardens(t *testing.T) *instance {
	in := withActs(t)
	in.run(0, "thesaurus", "import", in.file("verde.ttl", gardensThesaurus))
	in.run(0, "import", "--no-index", in.file("libri.csv", gardensBooks))
	return in
}

func TestEditingThesauri(t *testing.T) {
	t.Parallel()
	in := withGardens(t)
	in.run(0, "thesaurus", "add", "diritto", "Ville", "--abbreviation", "vil.")
	for _, step := range []struct {
		args   string
		status int
		want   string
	}{
		{"edit|verde/parchi|--name|Giardini|--dry-run", 0, "their own subjects led to: 1"},
		{"edit|verde/parchi|--name|Giardini|--synonym|Parchi|--editor|ugo", 0, "+ Giardini: altLabel@it Parchi"},
		{"edit|verde/verde|--broader|Giardini", 1, "broader than itself"},
		{"edit|verde/parchi|--remove-broader|Verde|--dry-run|--json", 0, `"property":"broader","value":"Verde"`},
		{"edit|verde/parchi|--remove-synonym|Orti", 1, `and not "Orti"`},
		{"classify|libri:1|--suggest", 0, `Cani (verde/cani)  "Cani" ×1`},
		{"classify|libri:1|verde/verde", 1, "may not be used to classify"},
		{"classify|libri:9|verde/cani", 1, "no record libri:9"},
		{"classify|libri:1|verde/parchi|--remove", 0, "denial libri:1"},
		{"classify|art. 2 l. 9101/2001|--suggest", 0, `Cani (verde/cani)  "cani" ×2`},
		{"classify|artt. 1-2 l. 9101/2001|verde/ville", 0, "Provisions: 1"},
		{"classify|art. 1-bis l. 9101/2001", 0, "through urn:nir:stato:legge:2001;9101~art1..2"},
		{"classify|art. 2 l. 9101/2001|verde/ville|--remove", 1, "remove it there"},
		{"classify|artt. 1-7 l. 9101/2001|verde/ville", 1, "has no art. 7"},
		{"classify|artt. 2-1 l. 9101/2001|verde/ville", 1, "art. 2 does not come before art. 1"},
		{"classify|l. 9101/2001|verde/cani", 0, "1 with a new datestamp"},
		{"map|--suggest|verde|diritto", 0, "Ville (verde/ville) → Ville (diritto/ville)  by name"},
		{"map|verde/ville|diritto/ville", 0, "classification artt. 1–2"},
		{"merge|verde/ville|verde/cani|--take|all", 2, "--take takes"},
		{"merge|verde/ville|verde/cani", 0, "+ Cani: classification artt. 1–2"},
		{"classify|libri:2|verde/ville", 1, "was merged into Cani"},
		{"undo|--editor|anna", 0, "is undone"},
		{"history|verde", 0, "Undone by anna"},
		{"classifications|verde", 0, "libri:1,'=Cani e parchi,verde,urn:verde:parchi,Giardini,denied\r\n"},
		{"classifications|--json", 0, `"concept":"urn:verde:ville","label":"Ville","origin":"editor"`},
	} {
		stdout, stderr := in.run(step.status, strings.Split("thesaurus|"+step.args, "|")...)
		wantText(t, stdout+stderr, step.want)
	}
}

func TestAClassificationReachesPartners(t *testing.T) {
	t.Parallel()
	library := withGardens(t)
	endpoint := library.start("serve") + "/oai"
	partners := map[string]*instance{"oai_dc": newInstance(t), "qdc": newInstance(t)}
	// An incremental harvest overlaps the last one by a second.
	nextSecond := func() { time.Sleep(time.Until(time.Now().Truncate(time.Second).Add(time.Second))) }
	harvest := func(want store.Counts) {
		for prefix, partner := range partners {
			got := partner.counts("harvest", endpoint, "--name", "amici", "--prefix", prefix, "--no-index")
			if got.Added != want.Added || got.Updated != want.Updated {
				t.Errorf("%s: harvested %+v, want %+v", prefix, got, want)
			}
		}
	}
	for _, partner := range partners {
		partner.run(0, "thesaurus", "import", partner.file("verde.ttl", gardensThesaurus))
	}
	harvest(store.Counts{Added: 5})
	nextSecond()
	since := time.Now().UTC().Format(time.RFC3339)

	// The partners do not know the new name, so only the URI can attach the record.
	library.run(0, "thesaurus", "classify", "libri:2", "verde/cani")
	library.run(0, "thesaurus", "edit", "verde/cani", "--name", "Segugi & <bracchi>")
	harvest(store.Counts{Updated: 1})
	var responses []string
	for prefix, partner := range partners {
		wantText(t, partner.says("thesaurus", "classifications", "verde", "--harvested"),
			"Le siepi,verde,urn:verde:cani,Cani,harvested")
		pages, changed := list(t, endpoint, "ListRecords", prefix+"&from="+since)
		if len(changed) != 1 {
			t.Errorf("%s: changed: %v", prefix, changed)
		}
		wantText(t, pages[0], ">Segugi &amp; &lt;bracchi&gt;<", ">urn:verde:cani<")
		responses = append(responses, pages...)
	}
	t.Run("valid", func(t *testing.T) { testenv.ValidateOAI(t, responses...) })
}

func TestClassificationsOutliveTheirRecords(t *testing.T) {
	t.Parallel()
	in := withGardens(t)
	in.run(0, "thesaurus", "classify", "libri:1", "verde/cani")
	in.run(0, "thesaurus", "classify", "libri:1", "verde/parchi", "--remove")
	renew := func(books string) {
		in.run(0, "import", "--no-index", "--full", "--allow-mass-deletion", in.file("libri.csv", books))
	}
	renew("id,title\n2,Le siepi\n")
	if got := in.says("thesaurus", "classifications", "--json"); got != "" {
		t.Errorf("of a deleted record: %s", got)
	}
	renew(strings.Replace(gardensBooks, "Cani e", "Gatti e", 1))
	in.run(0, "remap")
	in.run(0, "thesaurus", "import", in.file("verde.ttl", strings.Replace(gardensThesaurus, `"Cani"`, `"Veltri"`, 1)))
	wantText(t, in.says("thesaurus", "classify", "libri:1"), "Veltri (verde/cani)  editor", "(verde/parchi)  denied")
	wantText(t, in.says("export"), "Veltri")
}
