package harvester

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// A Checkpoint is how far the harvest of one list has got. The zero value asks for everything.
// It is opaque, and is stored as JSON.
type Checkpoint struct{ state state }

type state struct {
	// Watermark is the server's time at the start of the latest complete harvest.
	Watermark time.Time `json:"watermark,omitzero"`
	// Doubted says that the harvest after that one came short, and is to be made once more.
	Doubted bool `json:"doubted,omitempty"`

	// The rest describes a harvest under way.

	// Started becomes the watermark once every window is done.
	Started time.Time `json:"started,omitzero"`
	// Windows is what remains to be listed. The other fields are about the first of them.
	Windows  []window `json:"windows,omitempty"`
	Token    string   `json:"token,omitempty"`
	Received int      `json:"received,omitempty"`
	Size     int      `json:"size,omitempty"`
	// Short says that a window ended with fewer records than the server had announced.
	Short bool `json:"short,omitempty"`
}

// Watermark is the repository's time at the start of the latest complete harvest, or zero.
func (c Checkpoint) Watermark() time.Time { return c.state.Watermark }

// Unfinished reports whether the checkpoint is in the middle of a harvest.
func (c Checkpoint) Unfinished() bool { return len(c.state.Windows) > 0 }

// MarshalJSON implements [json.Marshaler].
func (c Checkpoint) MarshalJSON() ([]byte, error) { return json.Marshal(c.state) }

// UnmarshalJSON implements [json.Unmarshaler].
func (c *Checkpoint) UnmarshalJSON(data []byte) error {
	*c = Checkpoint{}
	if err := json.Unmarshal(data, &c.state); err != nil {
		return fmt.Errorf("reading a harvest checkpoint: %w", err)
	}
	return nil
}

// A window is a range of datestamps. Both ends are inclusive, and open when zero.
type window struct {
	From  time.Time `json:"from,omitzero"`
	Until time.Time `json:"until,omitzero"`
}

// split divides w in two at the median datestamp of a sample of its records. That works whatever
// their order, and needs no faith in earliestDatestamp. It returns nil if w cannot be narrowed.
func (w window) split(sample []record.Original, unit time.Duration) []window {
	var stamps []time.Time
	for _, o := range sample {
		if t, ok := oaipmh.ParseTime(o.Datestamp); ok {
			stamps = append(stamps, t.Truncate(unit))
		}
	}
	if stamps == nil {
		return nil
	}
	slices.SortFunc(stamps, time.Time.Compare)
	middle, until := stamps[len(stamps)/2], w.Until.Truncate(unit)
	if middle.Equal(until) {
		middle = middle.Add(-unit)
	}
	if middle.Before(w.From.Truncate(unit)) || !until.IsZero() && middle.After(until) {
		return nil
	}
	return []window{{w.From, middle}, {middle.Add(unit), w.Until}}
}
