package classify

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"
)

// A model file holds, in order: the signature and version on one line; the header as a line of
// JSON; the terms, one a line; the weights, as little-endian int16; and the CRC-32 of all that.
// It is not compressed, because compressors change their output between releases.
const (
	signature = "dottrina classifier "
	// version changes with the layout, and with the way in which text becomes terms.
	version = "2"
)

type header struct {
	Labels   []string `json:"labels"`
	Terms    int      `json:"terms"`
	Language language `json:"language"`
	// Priors holds the log-odds of each label in a text with no evidence.
	Priors []float64 `json:"priors"`
	// Drifts holds the weight that each word adds to each label, whatever the word. A small label
	// has met few words, and would otherwise lose ground as a text goes on.
	Drifts []float64 `json:"drifts"`
	// Law is set in a model that first asks whether a text is law at all.
	Law    *calibration `json:"law,omitempty"`
	Branch calibration  `json:"branch"`
}

func newHeader(labels []string) header {
	k := len(labels)
	return header{
		Labels: labels, Priors: make([]float64, k), Drifts: make([]float64, k), Branch: branchCalibration,
	}
}

var errDamaged = errors.New("the model is damaged or cut short: copy or train it again")

// Save writes the model in the form that [Load] reads. It holds terms and weights, and no text.
func (m *Model) Save(w io.Writer) error {
	head, err := json.Marshal(m.header)
	if err != nil {
		return fmt.Errorf("save model: %w", err)
	}
	data := fmt.Appendf(nil, "%s%s\n%s\n", signature, version, head)
	for _, term := range m.vocabulary.terms {
		data = append(append(data, term...), '\n')
	}
	for _, weight := range m.weights {
		data = binary.LittleEndian.AppendUint16(data, uint16(weight))
	}
	data = binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	if _, err := w.Write(data); err != nil {
		return fmt.Errorf("save model: %w", err)
	}
	return nil
}

// Load reads a model that [Model.Save] wrote.
func Load(r io.Reader) (*Model, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("read model: %w", err)
	}
	return decode(data)
}

func decode(data []byte) (*Model, error) {
	rest, ok := bytes.CutPrefix(data, []byte(signature))
	if !ok {
		return nil, errors.New(`not a classifier model: make one with "dottrina classify train"`)
	}
	found, rest, _ := bytes.Cut(rest, []byte("\n"))
	if found = bytes.TrimSpace(found); string(found) != version {
		return nil, fmt.Errorf("the model has format %.10q and this program reads %q: train it again",
			found, version)
	}
	end := len(data) - crc32.Size
	if len(rest) < crc32.Size || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, errDamaged
	}
	head, rest, _ := bytes.Cut(rest[:len(rest)-crc32.Size], []byte("\n"))
	var h header
	if json.Unmarshal(head, &h) != nil || !h.valid() || h.Terms > len(rest)/2/len(h.Labels) {
		return nil, errDamaged
	}
	weights := make([]int16, h.Terms*len(h.Labels))
	split := len(rest) - 2*len(weights)
	terms := strings.Split(string(rest[:split]), "\n")
	if len(terms) != h.Terms+1 {
		return nil, errDamaged
	}
	for i := range weights {
		weights[i] = int16(binary.LittleEndian.Uint16(rest[split+2*i:]))
	}
	return newModel(h, newVocabulary(h.Language, terms[:h.Terms]), weights), nil
}

// valid keeps a header within the bounds in which scores stay numbers.
func (h header) valid() bool {
	distinct := slices.Compact(slices.Sorted(slices.Values(h.Labels)))
	bounded := func(values []float64) bool {
		return len(values) == len(h.Labels) && -100 < slices.Min(values) && slices.Max(values) < 100
	}
	return len(h.Labels) >= 2 && slices.Equal(distinct, h.Labels) && h.Terms >= 0 &&
		slices.Contains([]language{inItalian, inEnglish, inOther, verbatim}, h.Language) &&
		bounded(h.Priors) && bounded(h.Drifts) &&
		(h.Law == nil || h.Law.valid()) && h.Branch.valid()
}

func (c calibration) valid() bool { return 0 < c.Scale && c.Scale < 100 && c.Span >= 1 }
