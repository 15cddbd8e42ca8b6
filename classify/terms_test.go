package classify

import (
	"slices"
	"testing"
)

func TestCitationsTellTheBranch(t *testing.T) {
	for text, want := range map[string]string{
		"art. 12 c.p.": "criminal", "art. 12 C.P.P.": "criminal", "art. 12 c. p. c.": "civil",
		"art. 12 c.c.": "civil", "art. 12 c.p.a.": "administrative", "art. 12 t.u.i.r.": "taxation",
		"l. n. 241/90": "administrative", "legge n. 300 del 1970": "labour",
		"d.lgs. 152/2006": "environmental", "decreto 3 aprile 2006, n. 152": "environmental",
	} {
		if p := Default().Predict(text); p.Label != want || p.Unsure {
			t.Errorf("%q: got %s, want %s", text, p.Label, want)
		}
	}
}

func TestEachLanguageKeepsItsWords(t *testing.T) {
	for _, c := range []struct {
		want               language
		first, second, ask string
	}{
		{inItalian, "il giudice della corte", "la nave nel porto", "navi"},
		{inEnglish, "the tail of the dog", "the tale of the king", "tales"},
		{inEnglish, "the dog is barking", "the judge is ruling", "ruled"},
		{inOther, "le juge de la cour", "le col de la montagne", "col"},
		{inOther, "решение суда", "строительство моста", "строительства"},
		{inOther, "法院作出判决", "今天天气很好", "明天的天气"},
	} {
		m := train(t, []Example{{Label: "a", Text: c.first}, {Label: "b", Text: c.second}}, Options{})
		if p := m.Predict(c.ask); m.header.Language != c.want || p.Label != "b" || p.Unsure {
			t.Errorf("%q in %s: %v", c.ask, m.header.Language, p)
		}
	}
}

func TestOneLabelDoesNotBringTheLexicon(t *testing.T) {
	m := train(t, []Example{{Label: "computer", Text: "alfa"}, {Label: "sport", Text: "beta"}}, Options{})
	if p := m.Predict("dati personali"); !p.Unsure {
		t.Error(p)
	}
}

func TestUnsureOnlyOnWeakEvidence(t *testing.T) {
	for text, want := range map[string]bool{
		"": true, "zxqv wplk": true, "Revue de droit": true, "Il peculato": false, "Ricette di cucina": false,
	} {
		if p := Default().Predict(text); p.Unsure != want || len(p.Scores) != 11 || p.Scores[p.Label] == 0 {
			t.Errorf("%q: %v", text, p)
		}
	}
}

func TestExplainQuotesTheText(t *testing.T) {
	for text, want := range map[string]string{
		"Sui LICENZIAMENTI, in breve": "LICENZIAMENTI", "La nozione di Eccesso di potere": "Eccesso di potere",
		"Un romanzo sulla legge": "romanzo", "Il possesso": "possesso",
	} {
		clues := Default().Explain(text, Default().Predict(text).Label)
		if len(clues) == 0 || clues[0].Text != want ||
			slices.ContainsFunc(clues, func(c Clue) bool { return c.Weight <= 0 || c.Weight > clues[0].Weight }) {
			t.Errorf("%q: %v", text, clues)
		}
	}
}
