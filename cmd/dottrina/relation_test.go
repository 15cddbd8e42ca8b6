package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

// linkedRecords is a UNIMARC book with further fields, each a tag and subfields with their code first.
func linkedRecords(id, title string, fields ...[]string) string {
	var more strings.Builder
	for _, f := range fields {
		fmt.Fprintf(&more, `<datafield tag="%s" ind1=" " ind2=" ">`, f[0])
		for _, s := range f[1:] {
			fmt.Fprintf(&more, `<subfield code="%c">%s</subfield>`, s[0], s[1:])
		}
		more.WriteString("</datafield>")
	}
	more.WriteString(`<datafield tag="801" ind1=" " ind2="3"><subfield code="a">IT</subfield></datafield>`)
	return strings.Replace(oaitest.Book(id, title, "346"), "</record>", more.String()+"</record>", 1)
}

// related returns "TYPE LOCAL-ID" for each relation that "relation list" gives.
func (in *instance) related(args ...string) string {
	in.t.Helper()
	stdout, _ := in.run(0, append([]string{"relation", "list", "--json"}, args...)...)
	var all []string
	for _, r := range decode[map[string][]store.Relation](in.t, stdout)["relations"] {
		all = append(all, r.Type+" "+strings.TrimPrefix(r.To, "oai:dottrina.localhost:"))
	}
	return strings.Join(all, ", ")
}

func (in *instance) wantRelated(want string, args ...string) {
	in.t.Helper()
	if got := in.related(args...); got != want {
		in.t.Errorf("%q: got %q, want %q", args, got, want)
	}
}

func TestHarvestedLinkWaitsResolvesAndGoes(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	volume := linkedRecords("MIL0000003", "Il pegno", []string{"461", `1001IT\ICCU\MIL\0000002`, "12001 ", "aLe garanzie"})
	in.counts("import", in.file("a.xml", volume))
	in.wantRelated("isPartOf sbn:MIL0000002", "a:MIL0000003")

	set := linkedRecords("MIL0000002", "Le garanzie", []string{"410", "0s1", "tTrattato"})
	in.counts("import", in.file("b.xml", collection(set, linkedRecords("s1", "Trattato"))))
	in.wantRelated("hasPart a:MIL0000003, isPartOf b:s1", `IT\ICCU\MIL\0000002`)
	in.wantRelated("hasPart b:MIL0000002, hasPart a:MIL0000003", "b:s1", "haspart")
	if got := in.search("rel:isPartOf:oai:dottrina.localhost:b:s1").Total; got != 2 {
		t.Errorf("the search by relation found %d records, want 2", got)
	}
	_, stderr := in.run(exitFailed, "relation", "remove", "a:MIL0000003", "isPartOf", "b:MIL0000002")
	wantText(t, stderr, "a source asserts")

	in.counts("import", in.file("a.xml", linkedRecords("MIL0000003", "Il pegno")))
	in.wantRelated("isPartOf b:s1", "b:MIL0000002")
	in.wantCounts(store.Counts{Unchanged: 2}, "import", filepath.Join(in.dir, "b.xml"))
}

func TestChangedRelationRestampsAndRepublishesBothRecords(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	file := in.file("a.xml", collection(linkedRecords("1", "Uno"), linkedRecords("2", "Due"), linkedRecords("3", "Tre")))
	in.counts("import", file)
	// An export is in the order of change, as an OAI-PMH list is.
	published := func() (all []string) {
		for _, r := range in.export() {
			relations := r.DC.Texts("requires", "isRequiredBy")
			all = append(all, r.DC.First(record.Title)+strings.ReplaceAll(fmt.Sprint(relations), "oai:dottrina.localhost:", ""))
		}
		return all
	}
	in.run(0, "relation", "add", "a:1", "requires", "a:2")
	in.wantCounts(store.Counts{Unchanged: 3}, "import", file)
	if got := published(); !slices.Equal(got, []string{"Tre[]", "Uno[a:2]", "Due[a:1]"}) {
		t.Errorf("got %q", got)
	}
	in.counts("import", in.file("a.xml", linkedRecords("3", "Terzo")))
	in.run(0, "relation", "remove", "a:2", "isRequiredBy", "a:1")
	if got := published(); !slices.Equal(got, []string{"Terzo[]", "Uno[]", "Due[]"}) {
		t.Errorf("got %q", got)
	}

	in.run(0, "relation", "add", "a:1", "requires", "a:2")
	in.counts("import", "--full", in.file("a.xml", collection(linkedRecords("2", "Due"), linkedRecords("3", "Terzo"))))
	if got := published(); !slices.Equal(got, []string{"Terzo[]", "Due[]"}) {
		t.Errorf("after the deletion of one end, got %q", got)
	}
}

func TestRelationByHandMayWaitToo(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	in.counts("import", in.file("a.xml", linkedRecords("1", "Uno")))
	_, stderr := in.run(0, "relation", "add", "isbn:88-14-00001-8", "isFormatOf", "a:1")
	wantText(t, stderr, "waits")
	in.counts("import", in.file("b.xml", linkedRecords("2", "Due", []string{"010", "a9788814000010"})))
	in.wantRelated("isFormatOf a:1", "b:2")
	in.run(0, "relation", "remove", "b:2", "isFormatOf", "a:1")
	in.wantRelated("", "a:1")
}

func TestBreachIsRefusedByHandAndReportedWhenHarvested(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	book := func(id, author, subject, year, language string, more ...[]string) string {
		fields := append([][]string{{"700", "a" + author}, {"606", "a" + subject}, {"101", "a" + language}}, more...)
		xml := strings.Replace(linkedRecords(id, "Libro "+id, fields...), "d2020", "d"+year, 1)
		return strings.Replace(xml, ">346<", ">34"+fmt.Sprint(len(subject))+"<", 1)
	}
	in.counts("import", in.file("a.xml", collection(
		book("old", "Esempi, Ada", "Mutuo", "1990", "ita"), book("new", "Esempi, Ada", "Mutuo", "2000", "ita"),
		book("newest", "Esempi, Ada", "Mutuo", "2000", "eng"), book("other", "Prova, Lia", "Comodato", "2010", "ita"),
		book("loop", "Prova, Lia", "Mutuo", "2010", "ita", []string{"461", "0loop2"}),
		book("loop2", "Prova, Lia", "Mutuo", "2010", "ita", []string{"461", "0loop"}),
	)))
	in.run(0, "relation", "define", "isATranslationOf", "hasTranslation",
		"--irreflexive", "--same-creator", "--other-language")
	in.run(0, "relation", "add", "a:new", "isVersionOf", "a:old")
	in.run(0, "relation", "add", "a:new", "hasVersion", "a:newest")
	in.run(0, "relation", "add", "a:newest", "IsATranslationOf", "a:old")
	for relation, rules := range map[string][]string{
		"a:old isPartOf a:old":          {"irreflexive"},
		"a:old isVersionOf a:newest":    {"asymmetric", "later-date"},
		"a:old hasVersion a:other":      {"same-creator", "shared-subject"},
		"a:old hasTranslation a:new":    {"other-language"},
		"a:old isCousinOf a:new":        {"no relation type"},
		"a:missing isPartOf a:missing2": {"neither end"},
	} {
		_, stderr := in.run(exitFailed, append([]string{"relation", "add"}, strings.Fields(relation)...)...)
		wantText(t, stderr, rules...)
	}
	in.wantRelated("hasTranslation a:newest, hasVersion a:new", "a:old")
	_, stderr := in.run(exitFailed, "relation", "define", "hasPart", "x")
	wantText(t, stderr, "belongs to the pair")

	in.wantRelated("hasPart a:loop2, isPartOf a:loop2", "a:loop")
	stdout, _ := in.run(0, "relation", "check")
	wantText(t, stdout, "a:loop isPartOf", "asymmetric", "Breaches of a rule: 2")
}

func TestCitationsAreLinksThatAnswerFromEitherEnd(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	in.counts("import", in.file("a.xml", collection(
		linkedRecords("1", "Sull'art. 2043 c.c."),
		linkedRecords("2", "Saggi", []string{"330", "aGli articoli 204 e 2043, comma 1, del codice civile."}),
	)))
	const code = "urn:nir:stato:codice.civile:1942-03-16;262"
	in.wantRelated("references "+code+"~art2043", "a:1")
	in.wantRelated("isReferencedBy a:1, isReferencedBy a:2", "art 2043 cc")
	in.wantRelated("isReferencedBy a:2", "art. 204 c.c.")
	stdout, _ := in.run(0, "export", "--to", "qdc")
	wantText(t, stdout, `<dcterms:references xsi:type="dcterms:URI">`+code+"~art2043<")
}

func TestRealLinksResolve(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	in.counts("import", "--select", "all", "--no-index", "--name", "polo",
		testenv.Corpus(t, "unimarc/it-polo-lombardo.mrc.gz"))
	parts, wholes := 0, 0
	for _, r := range in.export() {
		isRecord := func(text string) bool { return strings.HasPrefix(text, "oai:") }
		if slices.ContainsFunc(r.DC.Texts(record.IsPartOf), isRecord) {
			parts++
		}
		if slices.ContainsFunc(r.DC.Texts(record.HasPart), isRecord) {
			wholes++
		}
	}
	if parts < 100 || wholes < 10 {
		t.Errorf("%d records are part of %d others", parts, wholes)
	}
}

func TestCiteReadsFilesAndLines(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	const want = `{"refs":[{"start":8,"end":20,"text":"art. 3 Cost.",` +
		`"id":"urn:nir:stato:costituzione:1947-12-27~art3"}]}` + "\n"
	for _, text := range []string{"Perché art. 3 Cost.", "Perch\xe9 art. 3 Cost.", "\uFEFFPerché art. 3 Cost."} {
		if stdout, _ := in.run(0, "cite", in.file("a.txt", text)); stdout != want {
			t.Errorf("%q: got %s", text, stdout)
		}
	}
	lines := `{"text": "nulla"}` + "\r\n\nnot JSON\n" + `{"text": "sentenza n. 1 del 1956", "court": "COST"}`
	stdout, stderr := in.run(exitRejected, "cite", "--jsonl", in.file("a.jsonl", lines))
	wantText(t, stdout, `{"refs":[]}`+"\n"+`{"refs":[],"error"`, "ECLI:IT:COST:1956:1")
	wantText(t, stderr, "line 3")
}
