package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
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
	for _, step := range [][2]string{{"1", "civil"}, {"embedded", "labour"}} {
		in.run(0, "classify", "adopt", step[0])
		in.wantCounts(store.Counts{Updated: 1, Unchanged: pages}, "remap")

		stdout, _ = in.run(0, "describe", site.URL+"/1", "--json")
		wantText(t, stdout, `"branch":["`+step[1]+`"]`)
		var predicted strings.Builder
		run(t.Context(), in.args([]string{"classify", "predict"}), strings.NewReader(lawText), &predicted, &predicted)
		wantText(t, predicted.String(), `"label":"`+step[1]+`"`)
	}
	stdout, _ = in.run(0, "classify", "models", "--json")
	wantText(t, stdout, `"inUse":false`, `"mended":8`)
	in.run(exitFailed, "classify", "adopt", "7")
	in.run(exitUsage, "classify", "adopt", "latest")
}

func TestLookingForAnAdoptedModelMakesNoDataFolderAndNeedsNoSoundOne(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	page, data := in.file("nota.html", "<title>Nota</title><p>"+lawText), filepath.Join(in.dir, "data")
	in.run(0, "describe", page)
	in.run(0, "classify", "predict")
	if err := os.Mkdir(data, 0o700); err != nil {
		t.Fatal(err)
	}
	in.file(filepath.Join("data", store.FileName), "not a database")
	_, stderr := in.run(0, "describe", page)
	wantText(t, stderr, "using the embedded model")
}
