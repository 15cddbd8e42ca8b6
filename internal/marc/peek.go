package marc

import (
	"bytes"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// LiveControlNumber returns the 001 of a record that is not deleted, looking only at its start.
// It returns "" wherever that is not plain to see, and [Record.Parse] must tell.
func LiveControlNumber(data []byte) string {
	var id string
	if IsXML(data) {
		id = firstXMLField(string(data[:min(len(data), 1024)]))
	} else if startsRecord(data) && data[5] != 'd' && string(data[leaderLen:leaderLen+3]) == "001" {
		field, _, _ := bytes.Cut(data[number(data[12:17]):], []byte{fieldEnd})
		if entry := data[leaderLen:]; number(entry[3:7]) == len(field)+1 && number(entry[7:entryLen]) == 0 {
			id = string(field)
		}
	}
	// Anything else may need decoding.
	if strings.ContainsFunc(id, func(r rune) bool { return r < ' ' || r > '~' }) {
		return ""
	}
	return strings.TrimSpace(id)
}

// firstXMLField returns the 001 that follows the leader of a live record, or "".
func firstXMLField(start string) string {
	s := xmlscan.New(start)
	s.KeepControls = true
	s.Root()
	live := false
	for name := range s.Children() {
		switch {
		case name.Local == "leader" || name.Local == "lab":
			leader := s.Text()
			live = len(leader) == leaderLen && leader[5] != 'd'
		case live && (name.Local == "controlfield" || name.Local == "cf") && attr(s, "tag", "t") == "001":
			if id := s.Text(); s.Err() == nil {
				return id
			}
		default:
			return ""
		}
	}
	return ""
}
