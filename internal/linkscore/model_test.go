package linkscore

import (
	"math"
	"testing"
)

func link(anchor string, from *Hub) *Cues {
	c := new(Cues)
	c.Add(Cues{Words: Words(anchor, "")}, from)
	return c
}

func TestLinkSharesInWhatIsFoundTwoHopsLater(t *testing.T) {
	var m, restored Model
	for range 50 {
		m.Learn(link("foto", Known(0)), 0, 0)
		archive := m.Learn(link("archivio", Known(0)), 0, 0)
		year := m.Learn(link("annata", archive), 0, 0)
		m.Learn(link("leggi", year), 1, 1)
	}
	barren, fertile := m.Score(link("foto", Known(0))), m.Score(link("archivio", Known(0)))
	if fertile < 1.5*barren {
		t.Errorf("scores: %.3f for the link that paid off, %.3f for the other", fertile, barren)
	}
	restored.Restore(m.Weights())
	if got := restored.Score(link("archivio", Known(0))); math.Abs(got-fertile) > 0.02 {
		t.Errorf("restored, it gives %.3f for %.3f", got, fertile)
	}
}

func TestLinkRisesWhenItsNeighboursPayOff(t *testing.T) {
	var m Model
	good, bad := Known(0.5), Known(0.5)
	a, b := link("vai", good), link("vai", bad)
	m.Learn(link("vai", good), 1, 1)
	m.Learn(link("vai", bad), 0, 0)
	if m.Score(a) <= m.Score(b) {
		t.Errorf("scores: %.3f and %.3f", m.Score(a), m.Score(b))
	}
}
