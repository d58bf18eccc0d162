@NFA-explicit
%Initial even
%Final even
even a odd
odd a even
odd b odd
