@NFA-explicit
%Alphabet-auto
%Epsilon e
%Initial q0
%Final q2
q0 10 q1
q1 e q2
q2 11 q0
