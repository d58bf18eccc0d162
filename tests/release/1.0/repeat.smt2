(declare-const x String)
(assert (str.in_re x (re.+ (str.to_re "ab"))))
(assert (not (str.in_re x (str.to_re "ab"))))
(check-sat)
