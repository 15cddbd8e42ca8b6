package record

import (
	"bytes"
	"encoding/json"
)

// MarshalJSON writes "branch" as a list even when it is empty, so that clients can range over it.
func (r Record) MarshalJSON() ([]byte, error) {
	if r.Branches == nil {
		r.Branches = []Branch{}
	}
	return marshal(plainRecord(r))
}

// plainRecord is a Record without its methods.
type plainRecord Record

// marshal leaves HTML escaping to the caller's encoder, which json.Marshal would pre-empt.
func marshal[T plainRecord | map[Term][]Value](v T) ([]byte, error) {
	var buf bytes.Buffer
	enc := json.NewEncoder(&buf)
	enc.SetEscapeHTML(false)
	err := enc.Encode(v)
	return buf.Bytes(), err
}
