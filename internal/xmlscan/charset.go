package xmlscan

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns a document in UTF-8, going by its bytes and its XML declaration.
// An HTTP header has no say: it is absent or wrong too often.
func Decode(data []byte) (string, error) {
	enc, err := charset(data)
	if err == nil && enc != nil {
		data, err = enc.NewDecoder().Bytes(data)
	}
	return strings.TrimPrefix(string(data), "\uFEFF"), err
}

func decodeStream(r io.Reader) (io.Reader, error) {
	const sample = 1 << 20
	buffered := bufio.NewReaderSize(r, sample)
	head, err := buffered.Peek(sample)
	if len(head) == 0 && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if len(head) == sample {
		head = head[:bytes.LastIndexByte(head, '>')+1] // do not judge half a character
	}
	enc, err := charset(head)
	if err != nil || enc == nil {
		return buffered, err
	}
	return enc.NewDecoder().Reader(buffered), nil
}

var declaration = regexp.MustCompile(`<\?xml\s[^>]*encoding\s*=\s*["']([^"']+)["']`)

// charset returns the encoding of a document that starts with head, or nil for UTF-8.
func charset(head []byte) (encoding.Encoding, error) {
	starts := func(prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }
	switch {
	case starts("\xEF\xBB\xBF"):
		return nil, nil
	case starts("\xFF\xFE"), starts("<\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case starts("\xFE\xFF"), starts("\x00<"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}
	// The declaration may come after a server's error messages.
	m := declaration.FindSubmatch(head[:min(len(head), 4096)])
	if m == nil || bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		return nil, nil
	}
	// Legacy text is almost never valid UTF-8 by chance: the file was saved again since.
	valid := utf8.Valid(head)
	if valid && utf8.RuneCount(head) < len(head) {
		return nil, nil
	}
	enc, err := htmlindex.Get(string(m[1]))
	switch {
	case err == nil:
		return enc, nil
	case valid:
		return nil, nil
	}
	return nil, fmt.Errorf("the character set %q is not supported; convert the file to UTF-8", m[1])
}
