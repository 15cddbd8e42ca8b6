package demo

import (
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

func TestSamplesAttachToBuiltinConcepts(t *testing.T) {
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	must(t, err)
	defer func() { must(t, st.Close()) }()
	set, err := thesaurus.NewLibrary(st).Current(t.Context())
	must(t, err)
	attaches := func(scheme record.Scheme, subjects ...string) bool {
		return slices.ContainsFunc(subjects, func(text string) bool {
			dc := record.Description{{Term: record.Subject, Scheme: scheme, Text: text}}
			return set.About(&record.Record{DC: dc}) != nil
		})
	}
	books, file := content(t)
	for _, b := range books {
		if strings.HasPrefix(b.Dewey, "34") && !attaches("", b.Subjects...) && !attaches(record.DDC, b.Dewey) {
			t.Errorf("book %s, about %q, attaches to nothing", b.ID, b.Subjects)
		}
	}
	for _, a := range file.Articles {
		if !attaches(record.DoGi, a.ClasseC...) {
			t.Errorf("%q attaches to nothing", a.ClasseC)
		}
	}
}
