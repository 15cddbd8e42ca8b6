package desk_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func TestTheProfileShapesTheHomePage(t *testing.T) {
	anna := openLibrary(t, damage, mobbing, fraud, canon).SignIn("anna", store.Reader)
	wantExactly(t, anna.Get("/"), ".shaped", "")
	for _, c := range []struct {
		answers string
		want    []sample
		widened bool
	}{
		{"kind student", []sample{damage, canon}, false},
		{"kind practitioner", []sample{mobbing, fraud}, false},
		{"branches labour branches other", []sample{mobbing, canon}, false},
		{"kind practitioner branches civil branches labour", []sample{mobbing}, false},
		{"kind student branches criminal", []sample{fraud}, true},
		{"kind student branches taxation", []sample{damage, mobbing, fraud, canon}, true},
	} {
		home := anna.Post("/desk/profile", strings.Fields(c.answers)...).Want(".shaped", "follows your profile")
		got := strings.Split(home.Says(".summary h3"), "|")
		missing := func(s sample) bool { return !slices.Contains(got, s.title) }
		if len(got) != len(c.want) || slices.ContainsFunc(c.want, missing) ||
			strings.Contains(home.Says(".shaped"), "Nothing matches") != c.widened {
			t.Errorf("%s: %q lists %q", c.answers, home.Says(".shaped"), got)
		}
	}
	anna.Post("/desk/profile", "kind", "pirate").WantStatus(http.StatusUnprocessableEntity)

	seen := map[string]string{anna.Post("/desk/profile").Says("main h2"): "none"}
	for _, kind := range portal.UserKinds() {
		home := anna.Post("/desk/profile", "kind", kind)
		if other, same := seen[home.Says("main h2")]; same && !strings.Contains(home.Says(".shaped"), "Nothing") {
			t.Errorf("%s and %s have the same page", kind, other)
		}
		seen[home.Says("main h2")] = kind
	}
}

// Several branches are asked for by name, where one is a filter.
func TestEveryBranchCanBeOneOfSeveral(t *testing.T) {
	var samples []sample
	for _, b := range record.Branches() {
		samples = append(samples, sample{string(b), "Trattato " + string(b), record.TypeBook, b})
	}
	anna := openLibrary(t, samples...).SignIn("anna", store.Reader)
	for i, s := range samples {
		next := samples[(i+1)%len(samples)]
		home := anna.Post("/desk/profile", "branches", s.key, "branches", next.key)
		home.Want(".summaries", s.title).Want(".summaries", next.title).Follow(link("More")).Want("h2", "2 documents")
	}
}

func TestTheProfileSetsTheLanguage(t *testing.T) {
	anna := openLibrary(t).SignIn("anna", store.Reader)
	anna.Get("/desk/profile?lang=en").Submit("main form", "language", "it").Want(".done", "Il profilo")
	anna.Get("/desk/profile").Submit("main form", "language", "").Want(".done", "Your profile")
}
