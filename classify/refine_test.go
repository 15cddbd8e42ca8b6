package classify

import (
	"bytes"
	"cmp"
	"hash/crc32"
	"slices"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
)

func TestRefineLearnsNewWordsAndLeavesItsModelAlone(t *testing.T) {
	examples := []Example{
		{Text: "Il caporalato nei vigneti e la raccolta dello zibibbo", Label: "labour"},
		{Text: "Lo zibibbo raccolto sotto caporalato", Label: "labour"},
		{Text: "Questo sito usa i cookie ai sensi del regolamento sulla privacy", Label: NonLegal},
		{Text: "Il concistoro e la dispensa", Label: "canon"},
	}
	base := Default()
	refined := base.Refine(examples)
	gain := func(text, label string) float64 {
		return refined.Predict(text).Scores[label] - base.Predict(text).Scores[label]
	}
	if gain("zibibbo", "labour") <= 0 || gain("i cookie del sito", NonLegal) <= 0 || gain("dispensa", NonLegal) >= 0 {
		t.Error("an example taught nothing")
	}
	if got := gain("peculato", "criminal"); got != 0 {
		t.Errorf("a word of no example moved by %v", got)
	}
	if !bytes.Equal(saved(t, base), defaultModel) || !bytes.Equal(saved(t, base.Refine(nil)), defaultModel) {
		t.Error("the model changed without learning")
	}
	slices.Reverse(examples)
	loaded, err := Load(bytes.NewReader(saved(t, base.Refine(examples))))
	if err != nil || !bytes.Equal(saved(t, loaded), saved(t, refined)) {
		t.Errorf("the model depends on the order of examples, or does not load: %v", err)
	}
}

// A newSite is a source that a model has never met, as an editor would.
type newSite struct {
	model *Model
	// queue has half its documents, those that pass for law, the least certain first. unseen has the other half.
	queue, unseen []Example
	// rest is a quarter of the other sources' documents, which the model has not met either.
	rest []Example
}

func meet(t *testing.T, all []Example, source string) (s newSite) {
	var training []Example
	for _, e := range all {
		switch lot := crc32.ChecksumIEEE([]byte(e.document())) >> 8; {
		case e.Source == source && lot%2 == 0:
			s.queue = append(s.queue, e)
		case e.Source == source:
			s.unseen = append(s.unseen, e)
		case lot%4 == 0:
			s.rest = append(s.rest, e)
		default:
			training = append(training, e)
		}
	}
	s.model = train(t, training, Options{})
	confidence := map[Example]float64{}
	s.queue = slices.DeleteFunc(s.queue, func(e Example) bool {
		p := s.model.Predict(e.Text)
		confidence[e] = p.Scores[p.Likeliest()]
		return p.Likeliest() == NonLegal
	})
	slices.SortStableFunc(s.queue, func(a, b Example) int { return cmp.Compare(confidence[a], confidence[b]) })
	return s
}

// refine returns the gains in accuracy that some decisions bring.
func (s newSite) refine(t *testing.T, name string, decided []Example) (unseen, rest float64) {
	refined := s.model.Refine(decided)
	gain := func(what string, examples []Example) float64 {
		before, after := s.model.Evaluate(examples).Accuracy, refined.Evaluate(examples).Accuracy
		t.Logf("%s, %d decisions, %s (%d): %.1f%% to %.1f%%",
			name, len(decided), what, len(examples), 100*before, 100*after)
		return after - before
	}
	return gain("same source", s.unseen), gain("other sources", s.rest)
}

func TestRefineHelpsOnANewSourceAndSparesTheRest(t *testing.T) {
	t.Parallel()
	all, sources := corpus(t), []string{"consulta", "fedlex"}
	forTheManual := testing.Verbose() && !testenv.Racing()
	if forTheManual {
		sources = append(sources, "ripam-quiz", "wikinews")
	}
	for _, source := range sources {
		s := meet(t, all, source)
		if unseen, rest := s.refine(t, source, s.queue[:min(len(s.queue), 40)]); unseen <= 0 || rest < -0.02 {
			t.Errorf("%s: accuracy moved by %.3f there and by %.3f elsewhere", source, unseen, rest)
		}
		if source == "fedlex" && forTheManual {
			s.refine(t, source, s.queue[:300])
			civil := slices.DeleteFunc(s.queue, func(e Example) bool { return e.Label != "civil" })
			s.refine(t, source+", civil only", civil[:min(len(civil), 40)])
		}
	}
}
