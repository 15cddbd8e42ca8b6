package linkscore

import (
	"math"
	"math/rand/v2"
)

// prior holds the weights from which every crawl starts, in the order of [Cues.features].
var prior = [features]float32{-2.5, 3, 1, 1, 1, 0.7, -0.5, 1, 2, 0.5, -0.5}

const (
	memory   = 1000 // links followed that the model still learns from
	replays  = 24   // of those, after each new one
	rate     = 0.02
	wordRate = 0.03
	pull     = 0.01 // towards the prior, at each step
	// discount is the share of a page's worth that goes to the link one hop before its own.
	discount = 0.4
)

// A Model is ready to use when zero. It is not safe for concurrent use.
type Model struct {
	// Both are differences from the prior.
	weights [features]float32
	words   [vocabulary]float32

	lessons []*lesson
	taught  int
	dice    rand.PCG
}

// A lesson is a link as it looked when it was followed, and what it has earned since.
type lesson struct {
	features [features]float32
	words    []uint16
	reward   float32
}

// Score estimates what following a link would earn, from 0 to 1.
func (m *Model) Score(c *Cues) float64 { return m.predict(c.features(), c.Words) }

func (m *Model) predict(x [features]float32, words []uint16) float64 {
	var sum float32
	for i, value := range x {
		sum += (prior[i] + m.weights[i]) * value
	}
	for _, w := range words {
		sum += m.words[w%vocabulary]
	}
	return 1 / (1 + math.Exp(-float64(sum)))
}

// Known returns the hub of a page that teaches nothing about links: a seed, or one seen before.
func Known(relevance float32) *Hub { return &Hub{relevance: relevance} }

// Learn hears how relevant the page behind a link was, and what it was worth in itself, which is
// less for a list or a copy. It returns the page's hub.
func (m *Model) Learn(c *Cues, relevance, worth float32) *Hub {
	l := &lesson{c.features(), c.Words, worth}
	hub := &Hub{relevance: relevance, path: [2]*lesson{l}}
	if relevance < 0.5 {
		hub.detour = c.Detour + 1
	}
	for _, h := range c.hubs {
		h.LedTo(worth)
	}
	if len(c.hubs) > 0 {
		hub.path[1] = c.hubs[0].path[0]
		for _, earlier := range c.hubs[0].path {
			if worth *= discount; earlier != nil && worth > earlier.reward {
				earlier.reward = worth
				m.step(earlier)
			}
		}
	}
	if len(m.lessons) < memory {
		m.lessons = append(m.lessons, nil)
	}
	m.lessons[m.taught%memory] = l
	m.taught++
	m.step(l)
	for range min(replays, len(m.lessons)) {
		m.step(m.lessons[m.dice.Uint64()%uint64(len(m.lessons))])
	}
	return hub
}

func (m *Model) step(l *lesson) {
	miss := l.reward - float32(m.predict(l.features, l.words))
	for i, value := range l.features {
		m.weights[i] += rate * (miss*value - pull*m.weights[i])
	}
	for _, w := range l.words {
		weight := &m.words[w%vocabulary]
		*weight += wordRate * (miss - pull**weight)
	}
}

// unit is the precision with which weights are kept between runs.
const unit = 1.0 / 24

// Weights returns what the model has learnt, a byte for each weight.
func (m *Model) Weights() []byte {
	data := make([]byte, 0, features+vocabulary)
	for _, part := range [][]float32{m.weights[:], m.words[:]} {
		for _, w := range part {
			data = append(data, byte(int8(max(-127, min(127, math.Round(float64(w/unit)))))))
		}
	}
	return data
}

// Restore takes up the result of [Model.Weights]. Weights of another layout are ignored.
func (m *Model) Restore(data []byte) {
	if len(data) != features+vocabulary {
		return
	}
	for _, part := range [][]float32{m.weights[:], m.words[:]} {
		for i := range part {
			part[i], data = float32(int8(data[0]))*unit, data[1:]
		}
	}
}
