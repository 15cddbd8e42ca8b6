package provider

import (
	"encoding/base64"
	"fmt"
	"hash/crc32"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
)

// A position is a place in a list. A token holds all of it, so the server remembers nothing.
type position struct {
	prefix, set  string
	from, until  time.Time
	after        int64 // the sequence number of the last record sent
	cursor, size int
}

// The checksum makes a token that was mangled on its way an error, not another list.
const tokenLayout = "%q %q %d %d %d %d %d"

func (p position) token() string {
	fields := fmt.Appendf(nil, tokenLayout,
		p.prefix, p.set, p.from.Unix(), p.until.Unix(), p.after, p.cursor, p.size)
	return fmt.Sprintf("%s.%08x", base64.RawURLEncoding.EncodeToString(fields), crc32.ChecksumIEEE(fields))
}

var errBadToken = refusal(oaipmh.BadResumptionToken, "This repository did not issue that token.")

func parseToken(token string) (position, error) {
	encoded, _, _ := strings.Cut(token, ".")
	fields, err := base64.RawURLEncoding.DecodeString(encoded)
	if err != nil {
		return position{}, errBadToken
	}
	var p position
	var from, until int64
	_, err = fmt.Sscanf(string(fields), tokenLayout,
		&p.prefix, &p.set, &from, &until, &p.after, &p.cursor, &p.size)
	p.from, p.until = time.Unix(from, 0).UTC(), time.Unix(until, 0).UTC()
	if err != nil || p.cursor < 0 || p.token() != token {
		return position{}, errBadToken
	}
	return p, nil
}
