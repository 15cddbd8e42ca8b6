package account

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

// A cost is the work that one hash takes. It is kept with the hash, so that it can be raised.
type cost struct {
	kibibytes, passes uint32
	lanes             uint8
}

// currentCost is the least that OWASP recommends for argon2id.
var currentCost = cost{19 << 10, 2, 1}

const (
	costFormat = "m=%d,t=%d,p=%d"
	keyLength  = 32
)

// hashing bounds the memory that a crowd at the sign-in page can take.
var hashing = make(chan struct{}, 2)

func (c cost) hash(password string, salt []byte) string {
	hashing <- struct{}{}
	defer func() { <-hashing }()
	// Keyboards differ in how they send an accented letter.
	key := argon2.IDKey(norm.NFKC.Bytes([]byte(password)), salt, c.passes, c.kibibytes, c.lanes, keyLength)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf("$argon2id$v=%d$"+costFormat+"$%s$%s",
		argon2.Version, c.kibibytes, c.passes, c.lanes, encode(salt), encode(key))
}

func newHash(password string) string { return currentCost.hash(password, []byte(rand.Text())) }

// matches takes as long for no hash as for a real one, so that its time tells nobody which names exist.
func matches(hash, password string) bool {
	c, salt := currentCost, []byte(nil)
	if parts := strings.Split(hash, "$"); len(parts) == 6 {
		var kept cost
		_, err := fmt.Sscanf(parts[3], costFormat, &kept.kibibytes, &kept.passes, &kept.lanes)
		if err == nil && kept.passes > 0 && kept.lanes > 0 {
			c = kept
		}
		salt, _ = base64.RawStdEncoding.DecodeString(parts[4]) // a damaged salt matches nothing
	}
	return subtle.ConstantTimeCompare([]byte(c.hash(password, salt)), []byte(hash)) == 1
}
