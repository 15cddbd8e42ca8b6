package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"testing"

	"github.com/dottrina/dottrina/internal/store"
)

func TestRetrainAdoptAndGoBack(t *testing.T) {
	t.Parallel()
	const pages = 8
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if len(r.URL.Path) != len("/1") {
			http.NotFound(w, r)
			return
		}
		fmt.Fprintf(w, "<title>Nota %s</title><p>%s", r.URL.Path[1:], lawText)
	}))
	defer site.Close()
	in, crawl := newInstance(t), []string{"crawl", "--name", "sito", "--delay", "0"}
	for i := range pages + 1 {
		crawl = append(crawl, fmt.Sprint(site.URL, "/", i))
	}
	in.run(0, crawl...)
	_, stderr := in.run(exitFailed, "classify", "retrain")
	wantText(t, stderr, "/admin/review")

	st, err := store.Open(t.Context(), filepath.Join(in.dir, "data"), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = st.Close() }()
	for id := range int64(pages) { // one is left to the classifier
		d := store.Decision{Verdict: store.Corrected, Correction: store.Correction{Branch: "civil"}}
		if err := st.Decide(t.Context(), id+1, d); err != nil {
			t.Fatal(err)
		}
	}
	file := filepath.Join(in.dir, "new.model")
	stdout, _ := in.run(0, "classify", "retrain", "--out", file)
	wantText(t, stdout, "Model 1, not in use", "before  0% (0 of 8", "after   100% (8 of 8", "more than chance")
	in.run(0, "classify", "predict", "--model", file)
	in.wantCounts(store.Counts{Unchanged: pages + 1}, "remap")
	for _, model := range []string{"1", "embedded"} {
		in.run(0, "classify", "adopt", model)
		in.wantCounts(store.Counts{Updated: 1, Unchanged: pages}, "remap")
	}
	stdout, _ = in.run(0, "classify", "models", "--json")
	wantText(t, stdout, `"inUse":false`, `"mended":8`)
	in.run(exitFailed, "classify", "adopt", "7")
	in.run(exitUsage, "classify", "adopt", "latest")
}
