package classify

import (
	"math"
	"slices"
)

// A calibration tempers naive Bayes, which takes words for independent witnesses and so is sure
// of everything after a few lines. Here evidence grows with the square root of the length.
type calibration struct {
	Scale float64 `json:"scale"` // what a weight is worth in a very short text
	Span  float64 `json:"span"`  // the number of words at which tempering sets in
}

// These go with the lexicon, and were chosen on sources left out of training. The prior says that
// a text with no evidence either way is law about one time in eight.
var (
	lawCalibration    = calibration{Scale: 1, Span: 10}
	branchCalibration = calibration{Scale: 0.42, Span: 3}
)

const nonLegalPrior = 2

// worth is the log-odds that a unit of weight is worth in a text of so many words.
func (c calibration) worth(words int) float64 {
	return c.Scale / nat / math.Sqrt(1+float64(words)/c.Span)
}

// softmax turns log-odds into probabilities.
func softmax(scores []float64) {
	best, total := slices.Max(scores), 0.0
	for i, score := range scores {
		scores[i] = math.Exp(score - best)
		total += scores[i]
	}
	for i := range scores {
		scores[i] /= total
	}
}

// A trial is the summed weights of a text under a model that has not seen it.
type trial struct {
	sums  []float64
	words int
	label int
}

// fitCalibration finds the calibration, priors and drifts under which the trials' right labels are
// likeliest. With few trials they stay near where they start.
func (h *header) fitCalibration(trials []trial) {
	least := math.Inf(1)
	for _, span := range []float64{10, 2, 50} {
		f := fitting{newHeader(h.Labels), trials}
		f.Branch.Span = span
		for range 80 {
			f.step()
		}
		if loss := f.loss(); loss < least {
			least, h.Branch, h.Priors, h.Drifts = loss, f.Branch, f.Priors, f.Drifts
		}
	}
	// Rounding hides the last bits, in which processors differ.
	round := func(x float64) float64 { return float64(int(math.Round(x*1000))) / 1000 }
	h.Branch.Scale = round(h.Branch.Scale)
	for i := range h.Labels {
		h.Priors[i], h.Drifts[i] = round(h.Priors[i]), round(h.Drifts[i])
	}
}

type fitting struct {
	header
	trials []trial
}

// evidence sets x to what the scale multiplies in a trial's log-odds, and p to its probabilities.
// It returns what a drift is multiplied by.
func (f *fitting) evidence(t trial, x, p []float64) (perDrift float64) {
	worth := f.Branch.worth(t.words)
	perDrift = worth * nat * float64(t.words)
	for i, sum := range t.sums {
		logOdds := worth*sum + perDrift*f.Drifts[i]
		x[i], p[i] = logOdds/f.Branch.Scale, f.Priors[i]+logOdds
	}
	softmax(p)
	return perDrift
}

func (f *fitting) loss() (loss float64) {
	x, p := make([]float64, len(f.Labels)), make([]float64, len(f.Labels))
	for _, t := range f.trials {
		f.evidence(t, x, p)
		loss -= math.Log(p[t.label] + 1e-9)
	}
	return loss
}

// derivatives holds the first and second of the loss in one parameter.
type derivatives struct{ slope, curve float64 }

// move returns a third of a Newton step, since a whole one overshoots when all parameters move at
// once. The parameter is at offset from its start, and is drawn back to it with a force of pull.
func (d derivatives) move(offset, pull, limit float64) float64 {
	return -min(max((d.slope+pull*offset)/(d.curve+pull)/3, -limit), limit)
}

func (f *fitting) step() {
	k := len(f.Labels)
	x, p := make([]float64, k), make([]float64, k)
	priors, drifts, scale := make([]derivatives, k), make([]derivatives, k), derivatives{}
	for _, t := range f.trials {
		perDrift := f.evidence(t, x, p)
		var mean, square float64
		for i := range k {
			miss, doubt := p[i], p[i]*(1-p[i])
			if i == t.label {
				miss--
			}
			priors[i].slope += miss
			priors[i].curve += doubt
			drifts[i].slope += miss * perDrift
			drifts[i].curve += doubt * perDrift * perDrift
			mean, square = mean+p[i]*x[i], square+p[i]*x[i]*x[i]
		}
		scale.slope += mean - x[t.label]
		scale.curve += square - mean*mean
	}
	now := f.Branch.Scale
	f.Branch.Scale = min(max(now+scale.move(now-branchCalibration.Scale, 3, now/2), 0.02), 20)
	for i := range k {
		f.Priors[i] += priors[i].move(f.Priors[i], 1, 0.5)
		f.Drifts[i] += drifts[i].move(f.Drifts[i], 100, 0.02)
	}
}
