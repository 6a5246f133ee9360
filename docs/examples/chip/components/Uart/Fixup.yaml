errata[+]: Change `divisor` only while `enable` is clear.
