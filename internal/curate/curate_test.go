package curate

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// The thesauri and the records are invented.
const (
	prefixes = `@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .`
	bees     = prefixes + `@prefix : <urn:a:> .
:scheme a s:ConceptScheme; s:hasTopConcept :api .
:api a s:Concept; s:prefLabel "Api"@it; s:inScheme :scheme; s:narrower :sciami, :miele .
:sciami a s:Concept; s:prefLabel "Sciami"@it, "Swarms"@en; s:related :arnie; s:notation "7"^^:code .
:fuga s:prefLabel "Fuga"; s:broader :sciami .
:regine a s:Concept; s:prefLabel "Regine"@it; s:broader :fuga, :miele .
:miele a s:Concept; xl:prefLabel [ xl:literalForm "Miele  grezzo"@it ] .
:arnie a s:Concept; s:prefLabel "Arnie"@it .`
	farms = prefixes + `@prefix : <urn:b:> .
:insetti a s:Concept; s:prefLabel "Insetti"@it .
:sciame a s:Concept; s:prefLabel "Sciame"@it .
:stalle a s:Concept; s:prefLabel "Stalle"@it; s:notation "7" .
:alveari a s:Concept; s:prefLabel "Alveari"@it; s:altLabel "Arnia"@it .`
)

type fixture struct {
	*testing.T
	*Curator
}

// newFixture has the records s:1, s:2 and so on, each with a heading.
func newFixture(t *testing.T, headings ...string) fixture {
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	library := thesaurus.NewLibrary(st)
	f := fixture{t, New(st, library, inference.Base{Store: st, Thesauri: library})}
	f.must(err)
	t.Cleanup(func() { _ = st.Close() })
	// Every edit has all the thesauri read again, so an empty one stands in for the built-in one.
	f.must(st.SaveThesaurus(t.Context(), thesaurus.BuiltinName, nil))
	f.load("a", bees)
	f.load("b", farms)
	src, err := st.SaveSource(t.Context(), store.Source{Name: "s"})
	f.must(err)
	var batch store.Batch
	for i, heading := range headings {
		batch.Changes = append(batch.Changes, src.Publish(&record.Record{
			Provenance: []record.Origin{{Identifier: fmt.Sprint(i + 1)}},
			DC: record.Description{
				{Term: record.Title, Text: "Il miele grezzo"}, {Term: record.Subject, Text: heading},
				{Term: record.Abstract, Text: "Le arnie, l'arnia. Miele. Grezzo è lo sciame."},
			},
		}))
	}
	_, err = st.Apply(t.Context(), src, batch)
	f.must(err)
	return f
}

func (f fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f fixture) load(name, turtle string) {
	t, err := thesaurus.Parse(name, strings.NewReader(turtle))
	f.must(err)
	f.must(f.Install(f.Context(), t))
}

func (f fixture) set() *thesaurus.Set {
	set, err := f.library.Current(f.Context())
	f.must(err)
	return set
}

func (f fixture) concept(name string) *thesaurus.Concept {
	f.Helper()
	c, err := f.set().Find(name)
	f.must(err)
	return c
}

func (f fixture) do(op Operation) Effect {
	f.Helper()
	p, err := f.Prepare(f.Context(), op)
	f.must(err)
	f.must(p.Apply(f.Context(), "ugo"))
	return p.Effect
}

func (f fixture) want(what, got, want string) {
	f.Helper()
	if got != want {
		f.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func names(concepts []*thesaurus.Concept) string {
	var all []string
	for _, c := range concepts {
		if c.Thesaurus.Name != thesaurus.BuiltinName {
			all = append(all, c.Name())
		}
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func (f fixture) about(name string) string {
	r, err := f.store.Record(f.Context(), f.recordID(name))
	f.must(err)
	return names(f.set().About(&r))
}

// state is all that an operation may change.
func (f fixture) state() string {
	rows, err := f.store.ClassificationsUnder(f.Context(), "")
	f.must(err)
	return fmt.Sprint(rows, f.set().Thesaurus("a").Triples, f.set().Thesaurus("b").Triples)
}

func TestADraftChangesOnlyWhatDiffers(t *testing.T) {
	f := newFixture(t, "Miele grezzo")
	for _, c := range f.set().Thesaurus("a").Concepts {
		for _, lang := range []string{"it", "en"} {
			if p, err := f.Prepare(t.Context(), DraftOf(c, lang)); err != nil || !p.Idle() {
				t.Errorf("the draft of %s in %s: %+v, %v", c.ID, lang, p, err)
			}
		}
	}
	d := DraftOf(f.concept("a/miele"), "it")
	d.Name, d.Broader, d.Notations = "Nettare\x00", nil, []string{"ddc:638.16"}
	e, honey := f.do(d), f.concept("a/miele")
	f.want("the concept", fmt.Sprint(honey.Preferred, honey.Broader, honey.Notations), "[{Nettare it}] [] [{638.16 DDC}]")
	f.want("concerned, detached", fmt.Sprint(e.Records, e.Detached), "1 1")

	d = DraftOf(f.concept("a/fuga"), "it")
	d.Broader = nil
	f.do(d)
	f.want("tops", names(f.set().Thesaurus("a").Tops()), "a/api a/arnie a/fuga a/miele")
	added := f.do(Draft{Thesaurus: "a", Lang: "en", Name: "Arnie"})
	f.want("a new ID", added.Concept+" "+f.concept("urn:a:arnie").ID, "a/arnie-2 arnie")
}

func TestRefusals(t *testing.T) {
	f := newFixture(t, "Api")
	draft := func(change func(*Draft)) Draft {
		d := DraftOf(f.concept("a/api"), "it")
		change(&d)
		return d
	}
	for want, op := range map[fault]Operation{
		cycle:       draft(func(d *Draft) { d.Broader = []string{"Regine"} }),
		nameless:    draft(func(d *Draft) { d.Name = " " }),
		nameTaken:   draft(func(d *Draft) { d.Name = "ARNIE" }),
		badNotation: draft(func(d *Draft) { d.Notations = []string{"DDC:api"} }),
		badLanguage: draft(func(d *Draft) { d.Lang = "it IT" }),
		foreign:     Merger{Old: "a/api", New: "b/insetti"},
		itself:      Merger{Old: "a/api", New: "Api"},
		domestic:    Mapping{Pairs: []Pair{{"a/api", "a/arnie"}}, Match: "exact"},
		noTarget:    Classing{Target: "che cosa?", Concepts: []string{"a/api"}},
		noAct:       Classing{Target: "art. 924 c.c.", Concepts: []string{"a/api"}},
		noEdit:      Undoing{},
	} {
		_, err := f.Prepare(t.Context(), op)
		if refusal, ok := errors.AsType[*Refusal](err); !ok || refusal.Kind != want.kind {
			t.Errorf("want %s, got %v", want.kind, err)
		}
	}
	early, err := f.Prepare(t.Context(), Merger{Old: "a/miele", New: "a/arnie"})
	f.must(err)
	f.do(Merger{Old: "a/arnie", New: "a/miele"})
	if err := early.Apply(t.Context(), "anna"); !errors.Is(err, store.ErrStale) {
		t.Errorf("a plan made before another edit: %v", err)
	}
}

func TestMerger(t *testing.T) {
	f := newFixture(t, "Swarms; Fuga", "Altro", "Fuga")
	f.do(Classing{Target: "s:2", Concepts: []string{"a/fuga"}})
	f.do(Classing{Target: "s:3", Concepts: []string{"a/fuga"}, Remove: true})
	e := f.do(Merger{Old: "a/fuga", New: "a/arnie", Classifications: true, Relations: true, Names: true})
	f.want("concerned, republished", fmt.Sprint(e.Records, e.Republished), "3 2")
	f.want("about", f.about("s:1")+"|"+f.about("s:2")+"|"+f.about("s:3"), "a/arnie|a/arnie|")
	heir := f.concept("urn:a:fuga").Current()
	f.want("the heir", fmt.Sprint(names(heir.Broader), " ", names(heir.Narrower), heir.Synonyms),
		"a/sciami a/regine[{Fuga }]")

	f.do(Undoing{})
	f.do(Merger{Old: "a/fuga", New: "a/arnie"})
	f.want("with nothing taken", f.about("s:2")+"|"+names(f.concept("a/regine").Broader), "a/fuga|a/miele a/sciami")
}

// Whichever two are merged, no cycle comes of it, nothing hangs from the old one, and undoing restores all.
func TestEveryMergerIsSoundAndCanBeUndone(t *testing.T) {
	f := newFixture(t, "Fuga")
	f.do(Classing{Target: "s:1", Concepts: []string{"a/api", "a/regine"}})
	before, all := f.state(), f.set().Thesaurus("a").Concepts
	for _, old := range all {
		for _, heir := range slices.DeleteFunc(slices.Clone(all), func(c *thesaurus.Concept) bool { return c == old }) {
			f.do(Merger{Old: old.URI, New: heir.URI, Classifications: true, Relations: true, Names: true})
			if c := f.concept(old.Name()); c.ReplacedBy.URI != heir.URI || len(c.Narrower)+len(c.Broader) > 0 {
				t.Errorf("%s into %s: %+v", old.ID, heir.ID, c)
			}
			f.do(Undoing{})
			f.want("undone", f.state(), before)
		}
	}
}

func TestAnUndoneEditLiesOverNoImport(t *testing.T) {
	f := newFixture(t)
	d := DraftOf(f.concept("a/arnie"), "it")
	d.Name = "Bugni"
	f.do(d)
	f.do(Undoing{})
	f.load("a", strings.Replace(bees, `"Arnie"`, `"Favi"`, 1))
	f.want("names", fmt.Sprint(f.concept("a/arnie").Preferred), "[{Favi it}]")
}

func TestMappingABranch(t *testing.T) {
	f := newFixture(t, "Api", "Regine", "Altro", "Api")
	f.do(Classing{Target: "s:3", Concepts: []string{"a/sciami"}})
	f.do(Classing{Target: "s:4", Concepts: []string{"b/insetti"}})
	candidates, err := Candidates(f.set(), "a", "b")
	f.must(err)
	var found []string
	for _, c := range candidates {
		found = append(found, fmt.Sprint(c.To.ID, c.Reasons()))
	}
	f.want("candidates", fmt.Sprint(found), "[sciame[name] alveari[synonym] stalle[code]]")

	before := f.state()
	m := Mapping{Pairs: []Pair{{"a/api", "b/insetti"}}, Match: "broad", Classifications: true, Branch: true}
	f.want("republished", fmt.Sprint(f.do(m).Republished), "3")
	f.want("about", f.about("s:1")+"|"+f.about("s:2")+"|"+f.about("s:3"),
		"a/api b/insetti|a/regine b/regine|a/sciami b/sciame")
	f.want("the match", fmt.Sprint(f.concept("b/insetti").Matches), "map[narrowMatch:[urn:a:api]]")
	f.want("above a copy", names(f.concept("b/regine").Ancestors()), "b/fuga b/insetti b/miele-grezzo b/sciame")
	if p, err := f.Prepare(t.Context(), m); err != nil || !p.Idle() {
		t.Errorf("the same again: %+v, %v", p, err)
	}
	f.do(Undoing{})
	f.want("undone", f.state(), before)

	f.do(Mapping{Pairs: append(m.Pairs, Pair{"a/miele", "b/stalle"}), Match: "close", Branch: true})
	f.want("a pair within a branch", names(f.concept("b/regine").Broader), "b/fuga b/stalle")
	f.do(Mapping{Pairs: []Pair{{"a/miele", "b/stalle"}}, Match: "exact", Remove: true})
	f.want("withdrawn", fmt.Sprint(f.concept("b/stalle").Matches), "map[]")

	f.do(Mapping{Pairs: m.Pairs, Match: "narrow", Classifications: true})
	f.want("to a narrower one", f.about("s:1"), "a/api")
	f.do(Mapping{Pairs: m.Pairs, Match: "exact", Names: true})
	f.want("names", fmt.Sprint(f.concept("b/insetti").Synonyms, f.concept("b/insetti").Matches),
		"[{Api it}] map[exactMatch:[urn:a:api]]")
}

func TestSuggestions(t *testing.T) {
	f := newFixture(t, "Sciami")
	target, err := f.Target(t.Context(), "https://example.org/record/oai%3Adottrina.localhost:s:1")
	f.must(err)
	suggestions, err := f.Suggest(t.Context(), target)
	f.must(err)
	var found []string
	for _, s := range suggestions {
		found = append(found, fmt.Sprint(s.Concept.Name(), "×", s.Times))
	}
	f.want("suggestions", fmt.Sprint(found), "[a/miele×1 a/arnie×2 b/alveari×2]")
}
