package classify

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/testenv"
)

func corpus(tb testing.TB) []Example {
	tb.Helper()
	names, err := filepath.Glob(filepath.Join(testenv.Corpus(tb, "classify"), "*.jsonl.gz"))
	if err != nil {
		tb.Fatal(err)
	}
	var all []Example
	for _, name := range names {
		examples, err := ReadExamples(bytes.NewReader(testenv.ReadCorpus(tb, "classify/"+filepath.Base(name))))
		if err != nil {
			tb.Fatalf("%s: %v", name, err)
		}
		all = append(all, examples...)
	}
	return all
}

func TestEmbeddedModelIsRebuiltByteForByte(t *testing.T) {
	t.Parallel()
	examples := corpus(t)
	slices.Reverse(examples) // the order must not matter either
	if !bytes.Equal(saved(t, train(t, examples, Options{})), defaultModel) {
		t.Error("default.model is out of date: rebuild it as docs/classifier.md says")
	}
}

func TestSourcesNeverSeen(t *testing.T) {
	t.Parallel()
	var seen, unseen []Example
	for _, e := range corpus(t) {
		if e.Source == "consulta" || e.Source == "corinti-blog" {
			unseen = append(unseen, e)
		} else {
			seen = append(seen, e)
		}
	}
	e := train(t, seen, Options{}).Evaluate(unseen)
	if e.Accuracy < 0.57 || e.LegalAccuracy < 0.98 || e.CalibrationError > 0.12 {
		t.Errorf("worse than it was on %v", e)
	}
}

// TestCatalogueRecords hides the Dewey number of real records, and selects by title and subjects.
func TestCatalogueRecords(t *testing.T) {
	t.Parallel()
	var law, other struct{ kept, all int }
	for _, name := range []string{"it-bncf-sbnweb", "it-polo-lombardo", "fr-sciencespo-serials"} {
		for data, err := range marc.Split(bytes.NewReader(testenv.ReadCorpus(t, "unimarc/"+name+".mrc.gz")), 1<<20) {
			var r marc.Record
			if err == nil {
				err = r.Parse(data)
			}
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			text, classes := titleAndClasses(&r)
			if len(classes) == 0 {
				continue
			}
			count := &other
			if slices.ContainsFunc(classes, func(c string) bool { return strings.HasPrefix(c, "34") }) {
				count = &law
			}
			if count.all++; lawOf(text) >= confident {
				count.kept++
			}
		}
	}
	t.Logf("kept %d of %d in class 34, and %d of %d in other classes", law.kept, law.all, other.kept, other.all)
	if law.all == 0 || law.kept*100 < law.all*80 || other.kept*100 > other.all {
		t.Error("want at least 80% of the first, and at most 1% of the others")
	}
}

func titleAndClasses(r *marc.Record) (text string, classes []string) {
	for _, f := range r.Fields {
		if f.Tag == "676" {
			classes = append(classes, f.Sub('a'))
		}
		for _, s := range f.Subfields {
			isSubject := "600" <= f.Tag && f.Tag <= "610" && strings.IndexByte("axyz", s.Code) >= 0
			if isSubject || f.Tag == "200" && strings.IndexByte("aei", s.Code) >= 0 {
				text += marc.Display(s.Value) + ". "
			}
		}
	}
	return text, classes
}
