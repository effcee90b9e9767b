package main

import (
	"errors"
	"strconv"
	"strings"
	"time"
)

// A sizeFlag is a number of bytes, written as in 65536, 64K, 1.5GB or 256MiB.
// The units are powers of 1024.
type sizeFlag int64

const sizeUnits = "KMGT"

func (s *sizeFlag) Type() string { return "size" }

func (s *sizeFlag) String() string {
	n, unit := int64(*s), ""
	for i := 0; i < len(sizeUnits) && n != 0 && n%1024 == 0; i++ {
		n, unit = n/1024, sizeUnits[i:i+1]+"iB"
	}
	return strconv.FormatInt(n, 10) + unit
}

func (s *sizeFlag) Set(text string) error {
	digits, scale := strings.TrimSuffix(strings.ToUpper(text), "B"), 1.0
	for i, unit := range sizeUnits {
		if rest, ok := strings.CutSuffix(strings.TrimSuffix(digits, "I"), string(unit)); ok {
			digits, scale = rest, float64(int64(1024)<<(10*i))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if size := n * scale; err != nil || !(size >= 1 && size <= 1<<60) {
		return errors.New("expected a size such as 512MiB or 2GiB")
	}
	*s = sizeFlag(n * scale)
	return nil
}

// A countFlag is a whole number, written as in 5000 or 1_000_000.
type countFlag int64

func (c *countFlag) Type() string   { return "number" }
func (c *countFlag) String() string { return strconv.FormatInt(int64(*c), 10) }

func (c *countFlag) Set(text string) error {
	// A number beyond the range comes back as the largest, which serves as well.
	n, err := strconv.ParseUint(strings.ReplaceAll(text, "_", ""), 10, 63)
	if errors.Is(err, strconv.ErrSyntax) {
		return errors.New("expected a whole number such as 1000000")
	}
	*c = countFlag(n)
	return nil
}

// A durationFlag is a time, written as in 500ms or 2m. A bare number is seconds.
type durationFlag time.Duration

func (d *durationFlag) Type() string { return "time" }

func (d *durationFlag) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (d *durationFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed < 0 {
		return errors.New("expected a time such as 500ms or 10s")
	}
	*d = durationFlag(parsed)
	return nil
}
